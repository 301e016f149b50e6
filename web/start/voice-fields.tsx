import { Field } from "../ui/field.tsx";
import { NumberInput } from "../ui/number-input.tsx";
import type { FieldsProps } from "./piece-fields.tsx";

const TEXTS = [
  ["audience", "Audience", 1000],
  ["tone", "Tone", 1000],
  ["language", "Language", 100],
] as const;

export function VoiceFields({ input, onChange }: FieldsProps) {
  return (
    <div class="columns">
      {TEXTS.map(([name, label, most]) => (
        <Field key={name} label={label}>
          <input
            type="text"
            maxLength={most}
            value={input[name] ?? ""}
            onInput={(event) => onChange({ [name]: event.currentTarget.value.trimStart() || undefined })}
          />
        </Field>
      ))}
      <Field label="Length in words">
        <NumberInput min={10} max={20_000} value={input.words} onChange={(words) => onChange({ words })} />
      </Field>
    </div>
  );
}
