interface Props<Value> {
  legend: string;
  hint?: string;
  options: (readonly [Value, string])[];
  chosen: Value[];
  onChange(chosen: Value[]): void;
}

/** Any number of a few options. The answer keeps the options' order. */
export function Choices<Value extends string>({ legend, hint, options, chosen, onChange }: Props<Value>) {
  const toggle = (value: Value) =>
    onChange(options.map(([each]) => each).filter((each) => chosen.includes(each) !== (each === value)));
  return (
    <fieldset class="field">
      <legend>{legend}</legend>
      <div class="chips">
        {options.map(([value, label]) => (
          <label key={value} class="chip">
            <input type="checkbox" checked={chosen.includes(value)} onChange={() => toggle(value)} />
            {label}
          </label>
        ))}
      </div>
      {hint && <p class="hint">{hint}</p>}
    </fieldset>
  );
}
