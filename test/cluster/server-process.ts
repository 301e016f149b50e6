import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/**
 * `galley serve` from the build under `root`, once it is listening. It needs no test runner: `defer` is given the way
 * to end it.
 */
export async function startProcess({ env, cwd, root = ROOT }, defer) {
  const child = spawn(process.execPath, [join(root, "dist/server/cli.js"), "serve"], {
    cwd,
    env: { PATH: process.env.PATH, PORT: "0", ...env },
  });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] = (output[name] + text).slice(-20_000);
    });
  }
  const exited = once(child, "close").then(([code, signal]) => ({ code, signal, ...output }));
  const kill = (signal = "SIGKILL") => {
    child.kill(signal);
    return exited;
  };
  defer(() => kill());

  const url = await new Promise((resolve, reject) => {
    child.stdout.on("data", () => {
      const [, found] = /listening on (\S+)\n[\s\S]*curl/.exec(output.stdout) ?? [];
      if (found) resolve(found);
    });
    void exited.then(({ stderr }) => reject(new Error(`Galley did not start: ${stderr}`)));
  });
  return { url, output, exited, kill, freeze: () => child.kill("SIGSTOP"), thaw: () => child.kill("SIGCONT") };
}
