/** The middle of some repeats, and their spread. */
export interface Figure {
  median: number;
  min: number;
  max: number;
}

export function quantile(values: number[], share: number): number {
  const sorted = Float64Array.from(values).sort();
  const place = (sorted.length - 1) * share;
  return ((sorted[Math.floor(place)] ?? Number.NaN) + (sorted[Math.ceil(place)] ?? Number.NaN)) / 2;
}

export const round = (value: number): number => Number(value.toPrecision(3));

export const median = (values: number[]): number => round(quantile(values, 0.5));

export const figureOf = (values: number[]): Figure => ({
  median: median(values),
  min: round(quantile(values, 0)),
  max: round(quantile(values, 1)),
});

export const show = ({ median, min, max }: Figure): string => `${median} (${min} to ${max})`;

/** Milliseconds on a clock that all of this machine's processes share. */
export const now = (): number => Number(process.hrtime.bigint()) / 1e6;

/** In Markdown. The first row is the heading. */
export function table(rows: string[][]): string {
  const widths = rows[0]?.map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0))) ?? [];
  const lines = rows.toSpliced(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  return lines.map((row) => `| ${widths.map((width, at) => (row[at] ?? "").padEnd(width)).join(" | ")} |`).join("\n");
}
