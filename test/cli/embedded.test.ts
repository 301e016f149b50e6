import { once } from "node:events";
import { readdir, readFile, rm, writeFile } from "node:fs/promises";
import { createServer } from "node:net";
import { join } from "node:path";
import { afterAll, beforeEach, expect, onTestFinished, test } from "vitest";
import { findServer } from "../../server/address-record.ts";
import { startEmbedded } from "../../server/embedded.ts";
import { serveGalley, spawnGalley } from "../support/galley-process.ts";
import { createDatabase, postgresUrl } from "../support/postgres.ts";
import { ARTICLE, gate, startStudio } from "../support/studio.ts";
import { makeFolder, SOURCES, says, testFolder } from "./rig.ts";

// One folder for most tests, since making a database takes seconds.
const cwd = await makeFolder();
const studio = await startStudio();
beforeEach(studio.reset);
afterAll(() => Promise.all([studio.stop(), rm(cwd, { recursive: true, force: true })]));

const launch = (args, env = {}) => spawnGalley(args, { cwd, env: { ...studio.env, ...env } });
const galley = (...args) => launch(args).exited;
const read = (path) => readFile(join(cwd, path), "utf8");

/** Holds the first article that is asked for until its caller hangs up. */
function stallFirstArticle() {
  const asked = gate();
  studio.on("article", (call) => (call.number === 1 ? asked.open() : call.usual()));
  return asked.passed;
}

test("commands that only look leave an empty folder as it was", async () => {
  const empty = await testFolder();
  const commands = [["runs", "--json"], ["review"], ["doctor"], ["watch", "ab"], ["approve", "ab"], ["cancel", "ab"]];
  const results = await Promise.all(commands.map((args) => spawnGalley(args, { cwd: empty }).exited));
  expect(results.map(({ code }) => code)).toEqual([0, 0, 0, 2, 2, 2]);
  expect(JSON.parse(results[0].stdout)).toEqual({ items: [] });
  expect(await readdir(empty)).toEqual(["dam.md", "fish.md"]);
});

test("two runs started at once in a new folder both write their files, with no model, whatever .env says of the network", async () => {
  await writeFile(join(cwd, ".env"), "HOST=galley.invalid\nPORT=none\nAPI_KEYS=ada:admin:secret\n");
  const results = await Promise.all(
    ["dam", "fish"].map(
      (name) =>
        spawnGalley(["run", "The Kessel dam", "--source", `${name}.md`, "--yes", "--out", `${name}/`], { cwd }).exited,
    ),
  );
  expect(results).toMatchObject([{ code: 0 }, { code: 0 }]);
  expect(results[0].stderr).toContain("No model is connected");
  expect(await read("dam/article.md")).toContain("opened in 1936");
  expect(await read("fish/article.md")).toContain("added to the dam in 1988");
  expect(await readdir(join(cwd, "data/servers"))).toEqual([]);
});

test("Ctrl-C pauses an embedded run, looking at it spends nothing, and coming back repeats no finished call", async () => {
  const stalled = stallFirstArticle();
  const running = launch(["run", "Paused", ...SOURCES, "--out", "paused"]);
  await stalled;
  const { url } = await findServer({ DATA_DIR: join(cwd, "data") });
  expect((await fetch(`${url}/v1/runs`)).status).toBe(401);
  const { code, stderr } = await running.kill("SIGINT");
  expect({ code, stderr }).toEqual({ code: 130, stderr: expect.stringContaining("The run is paused") });

  expect(await galley("runs", "--status", "running")).toMatchObject({
    stdout: expect.stringMatching(/\trunning\t.*\tPaused\n$/),
    stderr: expect.stringContaining("paused"),
  });
  expect(studio.calls().map(({ kind }) => kind)).toEqual(["outline", "article"]);

  const comeBack = /Come back with: galley (.*)/.exec(stderr)[1].split(" ");
  expect((await galley(...comeBack)).code).toBe(3);
  expect(studio.calls("outline")).toHaveLength(1);
  // With no server to leave it to, approve sees the run through.
  expect(await galley("approve", comeBack[1])).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("is complete."),
  });
  expect(studio.calls("draw")).toHaveLength(1);
});

test("a command that borrows the server of one that only looks gets its steps run", async () => {
  const looking = await startEmbedded({ ...studio.env, DATA_DIR: join(cwd, "data") }, { create: false, onStart() {} });
  onTestFinished(() => looking.close());
  expect(await galley("run", "Borrowing", ...SOURCES, "--yes")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(ARTICLE),
  });
});

test("a command carries on when the command that hosts it is killed", async () => {
  const [hosting, both] = [gate(), gate()];
  studio.on("article", (call) => ([hosting, both][call.number - 1] ?? { open: call.usual }).open());
  const host = launch(["run", "Host", ...SOURCES, "--yes"]);
  await hosting.passed;
  const guest = launch(["run", "Guest", ...SOURCES, "--yes", "--out", "guest"]);
  await both.passed;
  await host.kill("SIGKILL");

  const { code, stderr } = await guest.exited;
  expect(code).toBe(0);
  expect(stderr.match(/✓ Outlining/g)).toHaveLength(1);
  expect(await read("guest/article.md")).toContain(ARTICLE);
});

test("commands use the server that holds the folder, and send nothing to its port once it is killed", async () => {
  const API_KEYS = "ada:admin:secret";
  const server = await serveGalley({ cwd, env: { ...studio.env, HOST: "127.0.0.1", API_KEYS } });
  expect(await galley("runs")).toMatchObject({ code: 5, stderr: expect.stringContaining("GALLEY_API_KEY") });
  const doctor = await spawnGalley(["doctor"], { cwd, env: { PORT: "0" } }).exited;
  expect(doctor.stdout).toContain(`The server at ${server.url} has it open, and is ready.`);

  const asked = gate();
  studio.on("outline", (call) => (call.number === 1 ? asked.open() : call.usual()));
  const guest = launch(["run", "Outliving", ...SOURCES, "--yes"], { GALLEY_API_KEY: "secret" });
  await Promise.all([asked.passed, says(guest, /✓ Reading/)]);
  await server.kill("SIGKILL");
  let connections = 0;
  const squatter = createServer((socket) => socket.destroy(void connections++));
  await once(squatter.listen(Number(new URL(server.url).port), "127.0.0.1"), "listening");
  onTestFinished(() => void squatter.close());

  const [outlived, listed] = await Promise.all([guest.exited, galley("runs")]);
  expect(outlived).toMatchObject({ code: 0, stdout: expect.stringContaining(ARTICLE) });
  expect(listed).toMatchObject({ code: 0, stdout: expect.stringContaining("Outliving") });
  expect(connections).toBe(0);
});

test.runIf(postgresUrl)(
  "with DATABASE_URL a command embeds a server on Postgres, and looking leaves no folder",
  async () => {
    const database = await createDatabase();
    onTestFinished(database.drop);
    const [writer, reader] = [await testFolder(), await testFolder()];
    const env = { DATABASE_URL: database.url };
    expect((await spawnGalley(["run", "Shared", ...SOURCES, "--yes"], { cwd: writer, env }).exited).code).toBe(0);
    expect(await readdir(join(writer, "data"))).toEqual(["objects"]);
    expect((await spawnGalley(["runs"], { cwd: reader, env }).exited).stdout).toMatch(/\tcompleted\t.*\tShared\n/);
    expect((await spawnGalley(["doctor"], { cwd: reader, env }).exited).stdout).toMatch(/ok +database +Postgres at/);
    expect(await readdir(reader)).toEqual(["dam.md", "fish.md"]);
  },
);
