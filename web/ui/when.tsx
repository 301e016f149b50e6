import { useNow } from "./use-now.ts";

function since(time: Date, now: number): string {
  const minutes = Math.floor((now - time.getTime()) / 60_000);
  if (minutes < 1) return "just now";
  if (minutes < 60) return `${minutes} min ago`;
  if (minutes < 24 * 60) return `${Math.floor(minutes / 60)} h ago`;
  return time.toLocaleDateString(undefined, { dateStyle: "medium" });
}

export function When({ at }: { at: string }) {
  const time = new Date(at);
  return (
    <time dateTime={at} title={time.toLocaleString()}>
      {since(time, useNow(30_000))}
    </time>
  );
}
