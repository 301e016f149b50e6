import { createInterface } from "node:readline";
import { styleText } from "node:util";
import wrapAnsi from "wrap-ansi";
import type { Environment } from "./host.ts";
import { safeJson, safeLine, safeText } from "./safe-text.ts";

export type Colour = "bold" | "dim" | "red" | "green" | "yellow" | "cyan";

/** Colour is asked for beside the text and never inside it, so that no text gets past `safeText`. */
export type Span = string | readonly [Colour, string];

const SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
const FRAME_MS = 100;
const WIDEST = 100;
const CLEAR_LINE = "\r\x1b[2K";
/** With wrapping off, a line that is too long stays one row, however wide its characters are. */
const unwrapped = (line: string) => `\x1b[?7l${line}\x1b[?7h`;

/** All that a command shows and asks. Results go to standard output, and everything else to standard error. */
export class Terminal {
  readonly interactive = Boolean(process.stdin.isTTY && process.stderr.isTTY);
  /** Whether a person reads the results, and not a program. */
  readonly showsResults = Boolean(process.stdout.isTTY);
  /** While an editor has the terminal, Ctrl-C is the editor's. */
  lent = false;
  readonly #environment: Environment;
  #status?: { text(width: number): string; timer: NodeJS.Timeout };
  #endQuestion?: () => void;
  #closed = false;

  constructor(environment: Environment) {
    this.#environment = environment;
  }

  print(...spans: Span[]): void {
    this.#write(process.stdout, this.#paint(process.stdout, spans));
  }

  json(value: unknown): void {
    this.#write(process.stdout, safeJson(value));
  }

  say(...spans: Span[]): void {
    this.#write(process.stderr, this.#paint(process.stderr, spans));
  }

  /** Prose after a lead such as a bullet. For a person it is wrapped, with its later lines under its first. */
  prose(to: "stdout" | "stderr", lead: Span[], ...spans: Span[]): void {
    const stream = process[to];
    const indent = lead.map((span) => (typeof span === "string" ? span : span[1])).join("").length;
    const width = Math.max(20, Math.min(stream.columns || 80, WIDEST) - indent);
    const text = this.#paint(stream, spans);
    const lines = (
      stream.isTTY
        ? text
            .split("\n")
            .map((line) => wrap(line, width))
            .join("\n")
        : text
    ).split("\n");
    const rest = lines.map((line, index) => (index > 0 && line ? " ".repeat(indent) + line : line));
    this.#write(stream, this.#paint(stream, lead) + rest.join("\n"));
  }

  /** One line that is drawn again and again below everything else, on a terminal only. No argument takes it away. */
  status(text?: (width: number) => string): void {
    if (this.#status) process.stderr.write(CLEAR_LINE);
    clearInterval(this.#status?.timer);
    const shown = text && this.#isCapable(process.stderr) && !this.#closed;
    this.#status = shown ? { text, timer: setInterval(() => this.#draw(), FRAME_MS) } : undefined;
    this.#draw();
  }

  /** A line from the person, or nothing if the input ends or the signal aborts. */
  question(prompt: Span[], signal: AbortSignal): Promise<string | undefined> {
    this.status();
    if (signal.aborted || this.#closed || process.stdin.readableEnded) return Promise.resolve(undefined);
    const { stdin: input, stderr: output } = process;
    const reader = createInterface({ input, output, terminal: this.#isCapable(output) });
    const lines: string[] = [];
    const end = () => reader.close();
    this.#endQuestion = end;
    signal.addEventListener("abort", end);
    // The lines of a paste arrive together, and must not answer the questions that follow.
    reader.on("line", (line) => lines.push(line) === 1 && setImmediate(end));
    reader.on("SIGINT", () => process.emit("SIGINT", "SIGINT"));
    reader.setPrompt(this.#paint(output, prompt));
    reader.prompt();
    return new Promise((resolve) => {
      reader.once("close", () => {
        signal.removeEventListener("abort", end);
        if (lines.length === 0) output.write("\n");
        resolve(lines.length > 0 ? [...lines, reader.line].join("\n").trim() : undefined);
      });
    });
  }

  /** Gives the terminal back as it was found. Work that is still going on shows nothing more. */
  close(): void {
    this.status();
    this.#endQuestion?.();
    this.#closed = true;
  }

  #isCapable(stream: NodeJS.WriteStream): boolean {
    return Boolean(stream.isTTY) && this.#environment.TERM !== "dumb";
  }

  #paint(stream: NodeJS.WriteStream, spans: Span[]): string {
    const coloured = this.#isCapable(stream) && !this.#environment.NO_COLOR;
    const paint = ([colour, text]: Exclude<Span, string>) =>
      coloured ? styleText(colour, safeText(text), { validateStream: false }) : safeText(text);
    return spans.map((span) => (typeof span === "string" ? safeText(span) : paint(span))).join("");
  }

  #write(stream: NodeJS.WriteStream, line: string): void {
    if (this.#closed) return;
    if (this.#status) process.stderr.write(CLEAR_LINE);
    stream.write(`${line}\n`);
    this.#draw();
  }

  #draw(): void {
    if (!this.#status) return;
    const frame = SPINNER.charAt(Math.floor(Date.now() / FRAME_MS) % SPINNER.length);
    const width = (process.stderr.columns || 80) - 3;
    const text = safeLine(this.#status.text(width)).slice(0, width);
    process.stderr.write(CLEAR_LINE + unwrapped(this.#paint(process.stderr, [["cyan", frame], ` ${text}`])));
  }
}

/** A line keeps its own indent, which Markdown's lists and code depend on. */
function wrap(line: string, width: number): string {
  const indent = /^\s*/.exec(line)?.[0] ?? "";
  return wrapAnsi(line, Math.max(20, width - indent.length)).replace(/^/gm, indent);
}
