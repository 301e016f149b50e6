import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { connect } from "./galley.ts";

export const CLI = fileURLToPath(new URL("../../dist/server/cli.js", import.meta.url));

/** Runs the built command for the current test, with none of this process's settings. */
export function spawnGalley(args, { env = {}, cwd }) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd, env: { PATH: process.env.PATH, ...env } });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  const exited = once(child, "close").then(([code]) => ({ code, ...output }));
  const kill = (signal = "SIGKILL") => {
    child.kill(signal);
    return exited;
  };
  onTestFinished(() => kill());
  return { child, output, exited, kill };
}

/** `galley serve` on a free port, once it is listening. */
export async function serveGalley({ env = {}, cwd }) {
  const running = spawnGalley(["serve"], { env: { PORT: "0", ...env }, cwd });
  const url = await new Promise((resolve, reject) => {
    running.child.stdout.on("data", () => {
      const [, found] = /listening on (\S+)\n[\s\S]*curl/.exec(running.output.stdout) ?? [];
      if (found) resolve(found);
    });
    void running.exited.then(({ stderr }) => reject(new Error(stderr)));
  });
  return { ...running, ...connect(url) };
}
