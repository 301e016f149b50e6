import type { ComponentChildren } from "preact";
import { Icon } from "./icon.tsx";
import { messageOf } from "./words.ts";

interface Props {
  tone?: "info" | "warning" | "error";
  /** Has a screen reader say it as it appears. */
  urgent?: boolean;
  children: ComponentChildren;
}

export function Notice({ tone = "info", urgent, children }: Props) {
  return (
    <div class={`notice ${tone}`} role={urgent ? "alert" : undefined}>
      <Icon name={tone === "info" ? "info" : "warning"} />
      <div>{children}</div>
    </div>
  );
}

/** Nothing, unless there is an error. */
export function Problem({ error, retry }: { error: unknown; retry?(): void }) {
  if (!error) return null;
  return (
    <Notice tone="error" urgent>
      <p>{messageOf(error)}</p>
      {retry && (
        <button type="button" onClick={retry}>
          Try again
        </button>
      )}
    </Notice>
  );
}

export function Warnings({ warnings = [] }: { warnings?: { message: string }[] }) {
  const messages = [...new Set(warnings.map(({ message }) => message))];
  if (messages.length === 0) return null;
  return (
    <Notice tone="warning">
      {messages.map((message) => (
        <p key={message}>{message}</p>
      ))}
    </Notice>
  );
}
