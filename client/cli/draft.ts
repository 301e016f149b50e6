import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { Approval, Decision } from "../index.ts";
import { CommandError } from "./exit.ts";
import { shortId } from "./format.ts";
import { readGivenFile } from "./given-file.ts";
import type { Session } from "./session.ts";

/** The value that an edited file stands for: its text if the piece is text, and otherwise its JSON. */
export function editedValue({ value }: Approval, text: string): string | object {
  // Editors end a file with a newline, which would count against a post's limit.
  if (typeof value === "string") return value.endsWith("\n") ? text : text.replace(/\n+$/, "");
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new CommandError("invalid_json", `The edit must be JSON, as the piece is (${error}).`);
  }
}

/** A piece in a file, for the person's editor. The file is removed only when it holds nothing that could be lost. */
export class Draft {
  /** The file, while it has changes that the server has not taken. */
  #unsent?: string;
  readonly #session: Session;
  readonly #approval: Approval;

  constructor(session: Session, approval: Approval) {
    this.#session = session;
    this.#approval = approval;
  }

  /** Gives nothing if the person changed nothing. */
  async edit(): Promise<Decision | undefined> {
    const { value, kind } = this.#approval;
    const original = `${typeof value === "string" ? value.trimEnd() : JSON.stringify(value, null, 2)}\n`;
    if (!this.#unsent) {
      const name = typeof value !== "string" ? "piece.json" : kind === "social" ? "post.txt" : "piece.md";
      this.#unsent = join(await mkdtemp(join(tmpdir(), "galley-")), name);
      await writeFile(this.#unsent, original);
    }
    const failure = await runEditor(this.#session, this.#unsent);
    const bytes = await readGivenFile(this.#unsent).catch(() => Buffer.from(original));
    const text = await this.#session.host.decodeText(bytes);
    if (text.trimEnd() === original.trimEnd()) await this.discard();
    if (failure) throw new CommandError("editor_failed", `${failure} Nothing was sent.`);
    if (this.#unsent) return { decision: "edit", value: editedValue(this.#approval, text) };
    this.#session.terminal.say("Nothing was changed. An editor with a window of its own may need --wait.");
    return undefined;
  }

  /** Tells the person where their changes are, and how to send them if the approval is still open. */
  sayWhere({ open }: { open: boolean }): void {
    if (!this.#unsent) return;
    const { terminal } = this.#session;
    terminal.say("Your edit is kept in ", this.#unsent);
    if (!open) return;
    terminal.say("Edit again to go on with it, or send it later with:");
    terminal.say("  ", ["cyan", this.#session.command("approve", shortId(this.#approval.id), "--edit", this.#unsent)]);
  }

  async discard(): Promise<void> {
    if (this.#unsent) await rm(dirname(this.#unsent), { recursive: true, force: true });
    this.#unsent = undefined;
  }
}

/** Says what went wrong, if anything did. */
async function runEditor({ environment, terminal }: Session, file: string): Promise<string | undefined> {
  const isWindows = process.platform === "win32";
  const editor = environment.VISUAL?.trim() || environment.EDITOR?.trim() || (isWindows ? "notepad" : "vi");
  // The editor is a command with arguments, as for git. The file is an argument, which the shell never reads as code.
  // It draws on the terminal even when the results are piped.
  const child = isWindows
    ? spawn(`${editor} "${file}"`, { shell: true, stdio: [0, 2, 2] })
    : spawn("/bin/sh", ["-c", `${editor} "$@"`, "sh", file], { stdio: [0, 2, 2] });
  terminal.lent = true;
  const [code, signal] = await once(child, "exit").finally(() => {
    terminal.lent = false;
  });
  if (code === 127) return `The editor "${editor}" was not found. Set VISUAL or EDITOR.`;
  return code === 0 ? undefined : `The editor ended with ${signal ?? `code ${code}`}.`;
}
