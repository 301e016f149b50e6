import { Icon } from "../ui/icon.tsx";
import { humanise } from "../ui/words.ts";
import { type ControlProps, ScalarControl } from "./scalar-control.tsx";
import { blankOf, isRecord, type Schema, withoutNull } from "./schema.ts";

/** Controls for a value that a JSON Schema describes. */
export function SchemaForm({
  schema: given,
  ...rest
}: Omit<ControlProps, "schema" | "required"> & { schema: unknown }) {
  const schema: Schema = isRecord(given) ? given : {};
  return schema.properties ? (
    <Properties {...rest} schema={schema} required />
  ) : (
    <Control {...rest} schema={schema} required />
  );
}

function Control(given: ControlProps) {
  const { schema, nullable } = withoutNull(given.schema);
  const props = {
    ...given,
    schema,
    label: schema.title ?? given.label,
    required: given.required && !nullable,
    onChange: (value: unknown) => given.onChange(value === undefined && nullable ? null : value),
  };
  const Group = schema.properties ? Properties : schema.type === "array" && schema.items ? Items : undefined;
  if (!Group) return <ScalarControl {...props} />;
  return (
    <fieldset class="group stack tight">
      <legend>{props.label}</legend>
      {schema.description && <p class="hint">{schema.description}</p>}
      <Group {...props} />
    </fieldset>
  );
}

function Properties({ schema, value, required, onChange }: ControlProps) {
  const record = isRecord(value) ? value : {};
  function change(name: string, next: unknown) {
    const changed = { ...record, [name]: next };
    const isEmpty = Object.values(changed).every((each) => each === undefined);
    onChange(isEmpty && !required ? undefined : changed);
  }
  return (
    <>
      {Object.entries(schema.properties ?? {}).map(([name, field]) => (
        <Control
          key={name}
          label={humanise(name)}
          schema={field}
          required={(required || isRecord(value)) && (schema.required?.includes(name) ?? false)}
          value={record[name]}
          onChange={(next) => change(name, next)}
        />
      ))}
    </>
  );
}

function Items({ label, schema: { items: schema = {}, maxItems = Infinity }, value, onChange }: ControlProps) {
  const items: unknown[] = Array.isArray(value) ? value : [];
  return (
    <>
      {items.map((item, at) => (
        <div class="item" key={at}>
          <Control
            label={`${label} ${at + 1}`}
            schema={schema}
            required
            value={item}
            onChange={(next) => onChange(items.with(at, next))}
          />
          <button
            type="button"
            class="quiet square"
            aria-label={`Remove ${label} ${at + 1}`}
            onClick={() => onChange(items.toSpliced(at, 1))}
          >
            <Icon name="close" />
          </button>
        </div>
      ))}
      {items.length < maxItems && (
        <div>
          <button type="button" aria-label={`Add to ${label}`} onClick={() => onChange([...items, blankOf(schema)])}>
            <Icon name="plus" />
            Add
          </button>
        </div>
      )}
    </>
  );
}
