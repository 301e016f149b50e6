import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { onTestFinished } from "vitest";
import { shellWord } from "../../client/cli/format.ts";
import { CLI } from "../support/galley-process.ts";
import { DAM, FISH } from "../support/studio.ts";

export const SOURCES = ["--source", "dam.md", "--source", "fish.md"];

/** A folder that holds only the two sources. */
export async function makeFolder() {
  const folder = await mkdtemp(join(tmpdir(), "galley-cli-"));
  await writeFile(join(folder, "dam.md"), `# ${DAM.title}\n\n${DAM.text}\n`);
  await writeFile(join(folder, "fish.md"), `# ${FISH.title}\n\n${FISH.text}\n`);
  return folder;
}

export async function testFolder() {
  const folder = await makeFolder();
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  return folder;
}

/** Waits until a process's text matches, and fails with that text if the process ends first. */
function waitFor(stream, exited, text, pattern) {
  return new Promise((resolve, reject) => {
    const look = () => {
      const match = pattern.exec(text());
      if (match) stream.off("data", look);
      if (match) resolve(match);
    };
    stream.on("data", look);
    look();
    void exited.then(() => reject(new Error(`It ended without ${pattern}:\n${text()}`)));
  });
}

export const says = ({ child, exited, output }, pattern) => waitFor(child.stderr, exited, () => output.stderr, pattern);

/** The built command in a real pseudo-terminal, which util-linux's `script` provides. */
export function inTerminal(args, { env = {}, cwd }) {
  const command = `stty cols 200 rows 50; exec ${[process.execPath, CLI, ...args].map(shellWord).join(" ")}`;
  const child = spawn("script", ["--quiet", "--return", "--command", command, "/dev/null"], {
    cwd,
    env: { PATH: process.env.PATH, TERM: "xterm", ...env },
  });
  let raw = "";
  let read = 0;
  child.stdout.setEncoding("utf8").on("data", (text) => {
    raw += text;
  });
  const screen = () => stripVTControlCharacters(raw).replaceAll("\r", "");
  const exited = once(child, "close").then(([code]) => ({ code, raw, screen: screen() }));
  onTestFinished(() => void child.kill("SIGKILL"));

  /** The next match, after the last one that was waited for. */
  async function sees(pattern) {
    const match = await waitFor(child.stdout, exited, () => screen().slice(read), pattern);
    read += match.index + match[0].length;
    return match;
  }
  const press = (keys) => child.stdin.write(keys);
  const answer = (question, text) => sees(question).then(() => press(`${text}\r`));
  return { exited, sees, press, answer, choose: (key) => answer(/\[l\]ater\? /, key) };
}
