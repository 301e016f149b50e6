import { humanise } from "../ui/words.ts";
import { isRecord } from "./schema.ts";

/** Any JSON value, laid out for reading. */
export function ValueView({ value }: { value: unknown }) {
  if (Array.isArray(value) && value.length > 0) {
    return (
      <ol class="value">
        {value.map((item, at) => (
          <li key={at}>
            <ValueView value={item} />
          </li>
        ))}
      </ol>
    );
  }
  if (isRecord(value) && Object.keys(value).length > 0) {
    return (
      <dl class="value">
        {Object.entries(value).map(([name, each]) => (
          <div key={name}>
            <dt>{humanise(name)}</dt>
            <dd>
              <ValueView value={each} />
            </dd>
          </div>
        ))}
      </dl>
    );
  }
  if (value === undefined || typeof value === "object") return <p class="hint">None</p>;
  return (
    <p class="value" dir="auto">
      {typeof value === "boolean" ? (value ? "Yes" : "No") : String(value)}
    </p>
  );
}
