import { execFile } from "node:child_process";
import { mkdir, mkdtemp, readFile, rm, symlink, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { startGalley } from "../support/galley.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const TSC = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin/tsc");

/** A project that depends on the built package. */
const project = await mkdtemp(join(tmpdir(), "galley-consumer-"));
await mkdir(join(project, "node_modules"));
await symlink(ROOT, join(project, "node_modules/galley-server"), "junction");
await writeFile(join(project, "package.json"), '{"type": "module"}');
afterAll(() => rm(project, { recursive: true, force: true }));

const node = (...args) =>
  new Promise((resolve) =>
    execFile(process.execPath, args, { cwd: project }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    ),
  );

async function compile(name, source, options) {
  await writeFile(join(project, `${name}.ts`), source);
  const compilerOptions = { strict: true, target: "es2022", module: "nodenext", skipLibCheck: false, ...options };
  await writeFile(join(project, `${name}.json`), JSON.stringify({ compilerOptions, files: [`${name}.ts`] }));
  return node(TSC, "--project", `${name}.json`);
}

const BROWSER = { lib: ["es2022", "dom"], types: [], module: "esnext", moduleResolution: "bundler" };
const NODE = { lib: ["es2024"], types: ["node"], typeRoots: [join(ROOT, "node_modules/@types")] };

/** Every module that Node loads for these arguments. */
async function loadedBy(...args) {
  const hooks = `import { appendFileSync } from "node:fs";
    export const load = (url, context, next) => (appendFileSync("loaded.txt", url + "\\n"), next(url, context));`;
  await writeFile(join(project, "hooks.js"), hooks);
  await writeFile(join(project, "trace.js"), `(await import("node:module")).register("./hooks.js", import.meta.url);`);
  await writeFile(join(project, "loaded.txt"), "");
  expect(await node("--import", "./trace.js", ...args)).toMatchObject({ code: 0 });
  return (await readFile(join(project, "loaded.txt"), "utf8")).trim().split("\n");
}

test("the built client loads its own files and the event parser, and no server code or Node built-in", async () => {
  const loaded = await loadedBy("--input-type=module", "--eval", 'import "galley-server/client"');
  expect(loaded).toContainEqual(expect.stringMatching(/dist\/client\/stream\.js$/));
  expect(loaded.filter((url) => !/\/dist\/client\/[\w-]+\.js$|\/node_modules\/eventsource-parser\//.test(url))).toEqual(
    [],
  );
});

test("the command's help loads none of the server", async () => {
  const loaded = await loadedBy(join(ROOT, "dist/server/cli.js"), "--help");
  const own = loaded.flatMap(
    (url) => /\/dist\/((?:server|engine|storage|providers|workflows)\/.*)/.exec(url)?.[1] ?? [],
  );
  expect(own).toEqual(["server/cli.js", "server/version.js"]);
});

test.each([
  ["a browser", BROWSER],
  ["Node", NODE],
])("the published types check in a project for %s, and catch misuse", async (_name, options) => {
  const source = `import { createClient, type ContentOutput, type RunHandle } from "galley-server/client";
    const galley = createClient({ url: "http://galley.invalid" });
    const run: RunHandle<ContentOutput> = await galley.runs.start({ topic: "Dams", channels: ["x"] });
    export const title: string | undefined = (await run.ended()).output?.article.title;
    for await (const event of run.events()) {
      if (event.type === "text.delta") event.data.text.toUpperCase();
      // @ts-expect-error: only some events have text
      else event.data.text.toUpperCase();
    }
    // @ts-expect-error: there is no such channel
    await galley.runs.start({ topic: "Dams", channels: ["facebook"] });
    // @ts-expect-error: a revision needs feedback
    await galley.approvals.decide("id", { decision: "revise" });
    // @ts-expect-error: there is no such status
    (await run.get()).status === "done";`;
  expect(await compile("types", source, { ...options, noEmit: true })).toEqual({ code: 0, stdout: "", stderr: "" });
});

test("the examples of docs/client.md type-check and run", async () => {
  const galley = await startGalley();
  onTestFinished(galley.stop);
  const page = await readFile(join(ROOT, "docs/client.md"), "utf8");
  const examples = [...page.matchAll(/^```ts\n([\s\S]*?)^```/gm)].map(([, code]) => code).join("\n");
  const source = examples.replace(/url: "[^"]*"/, `url: "${galley.url}"`);
  expect(source.match(/https?:\/\/[^"]*/g)).toEqual([galley.url]);
  expect(await compile("docs", source, NODE)).toEqual({ code: 0, stdout: "", stderr: "" });

  const { code, stdout, stderr } = await node("docs.js");
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  expect(stdout).toMatch(
    /opened in 1936[\s\S]*\ncompleted [\s\S]*\n\d+ run\.completed\n.*already completed.*\ntrue completed\n$/,
  );
});
