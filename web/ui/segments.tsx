interface Props<Value> {
  label: string;
  options: (readonly [value: NoInfer<Value>, label: string, shortcut?: string])[];
  value: Value;
  onChange(value: NoInfer<Value>): void;
}

/** One of a few options, all in view. */
export function Segments<Value extends string>({ label, options, value, onChange }: Props<Value>) {
  return (
    <fieldset class="segments" aria-label={label}>
      {options.map(([each, text, shortcut]) => (
        <button
          key={each}
          type="button"
          aria-pressed={each === value}
          aria-keyshortcuts={shortcut}
          onClick={() => onChange(each)}
        >
          {text}
        </button>
      ))}
    </fieldset>
  );
}
