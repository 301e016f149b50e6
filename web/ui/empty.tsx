import type { ComponentChildren } from "preact";

export function Empty({
  title,
  level: Heading = "h2",
  children,
}: {
  title: string;
  level?: "h1" | "h2";
  children?: ComponentChildren;
}) {
  return (
    <div class="empty">
      <Heading>{title}</Heading>
      {children}
    </div>
  );
}
