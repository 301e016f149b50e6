import { Dialog } from "./dialog.tsx";
import { Problem } from "./notice.tsx";
import { useAction } from "./use-action.ts";

interface Props {
  title: string;
  /** The button that goes ahead. */
  action: string;
  act(): Promise<unknown>;
  onClose(): void;
  children: string;
}

export function Confirm({ title, action, act, onClose, children }: Props) {
  const confirm = useAction(() => act().then(onClose));
  return (
    <Dialog title={title} onClose={onClose}>
      <p>{children}</p>
      <Problem error={confirm.error} />
      <div class="row end">
        <button type="button" class="quiet" onClick={onClose}>
          Keep it
        </button>
        <button type="button" class="danger" aria-busy={confirm.busy} onClick={() => confirm.run()}>
          {action}
        </button>
      </div>
    </Dialog>
  );
}
