import { useState } from "preact/hooks";
import { Field } from "../ui/field.tsx";
import { NumberInput } from "../ui/number-input.tsx";
import type { Schema } from "./schema.ts";

export interface ControlProps {
  label: string;
  schema: Schema;
  required: boolean;
  value: unknown;
  onChange(value: unknown): void;
}

export function ScalarControl(props: ControlProps) {
  const { label, schema, required, value, onChange } = props;
  const { type, description, minLength, maxLength } = schema;
  const options = schema.const === undefined ? schema.enum : [schema.const];
  const field = { label, hint: description };

  if (options) {
    return (
      <Field {...field}>
        <select
          required={required}
          value={options.includes(value) ? options.indexOf(value) : ""}
          onChange={({ currentTarget }) => onChange(options[currentTarget.selectedIndex - 1])}
        >
          <option value="">{required ? "Choose…" : "None"}</option>
          {options.map((option, at) => (
            <option key={at} value={at}>
              {String(option)}
            </option>
          ))}
        </select>
      </Field>
    );
  }
  if (type === "boolean") {
    return (
      <label class="tick">
        <input
          type="checkbox"
          checked={value === true}
          onChange={({ currentTarget }) => onChange(currentTarget.checked)}
        />
        {label} {description && <span class="hint">{description}</span>}
      </label>
    );
  }
  if (type === "number" || type === "integer") {
    return (
      <Field {...field}>
        <NumberInput
          required={required}
          min={schema.minimum}
          max={schema.maximum}
          step={type === "integer" ? 1 : "any"}
          value={typeof value === "number" ? value : undefined}
          onChange={onChange}
        />
      </Field>
    );
  }
  if (type !== "string") return <JsonControl {...props} />;

  const text = {
    required: required && (Boolean(minLength) || value === undefined),
    minLength,
    maxLength,
    value: typeof value === "string" ? value : "",
  };
  const write = (typed: string) => onChange(typed || required ? typed : undefined);
  return (
    <Field {...field}>
      {schema.format === "date" ? (
        <input type="date" {...text} onInput={(event) => write(event.currentTarget.value)} />
      ) : (
        <textarea rows={1} dir="auto" {...text} onInput={(event) => write(event.currentTarget.value)} />
      )}
    </Field>
  );
}

/** For what has no control of its own, such as a union. Text that does not parse holds the form back. */
function JsonControl({ label, schema, value, onChange }: ControlProps) {
  const [typed, setTyped] = useState<{ text: string; means: unknown }>();
  const text = typed && typed.means === value ? typed.text : (JSON.stringify(value, null, 2) ?? "");
  function read(area: HTMLTextAreaElement) {
    try {
      const means = area.value.trim() ? JSON.parse(area.value) : undefined;
      area.setCustomValidity("");
      setTyped({ text: area.value, means });
      onChange(means);
    } catch {
      area.setCustomValidity("This is not valid JSON.");
      setTyped({ text: area.value, means: value });
    }
  }
  return (
    <Field label={`${label} (JSON)`} hint={schema.description}>
      <textarea class="json" rows={3} spellcheck={false} value={text} onInput={(event) => read(event.currentTarget)} />
    </Field>
  );
}
