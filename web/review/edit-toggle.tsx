import { Icon } from "../ui/icon.tsx";

export function EditToggle({ editing, onChange }: { editing: boolean; onChange(editing: boolean): void }) {
  return (
    <button type="button" class="quiet" aria-keyshortcuts="e" aria-pressed={editing} onClick={() => onChange(!editing)}>
      <Icon name="pencil" />
      Edit
    </button>
  );
}
