import { readdir, readFile, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findServer, recordAddress } from "../../server/address-record.ts";
import { testFolder } from "./rig.ts";

const url = "http://galley.invalid";

async function recorded(settings = {}) {
  const store = { DATA_DIR: await testFolder(), ...settings };
  const record = await recordAddress(store, { url, apiKey: "secret" });
  onTestFinished(record.withdraw);
  const folder = join(store.DATA_DIR, "servers");
  return { store, record, folder, path: join(folder, (await readdir(folder))[0]) };
}

test("a record is found until it is withdrawn, and only its owner can read its key", async () => {
  const { store, record, path } = await recorded();
  const found = await findServer(store);
  expect(found).toMatchObject({ url, apiKey: "secret" });
  expect((await stat(path)).mode & 0o077).toBe(0);
  await record.withdraw();
  expect([await found.isAlive(), await findServer(store)]).toEqual([false, undefined]);
});

test("a record that nobody holds is stale for every reader at once, and is cleared away", async () => {
  const { store, record, path, folder } = await recorded();
  const text = await readFile(path);
  await record.withdraw();
  await writeFile(path, text);
  expect(new Set(await Promise.all(Array.from({ length: 20 }, () => findServer(store))))).toEqual(new Set([undefined]));
  expect(await readdir(folder)).toEqual([]);
});

test("a server on another database or another machine is not used", async () => {
  const { store, path } = await recorded({ DATABASE_URL: "postgres://ada:hunter2@db.invalid/one" });
  const text = await readFile(path, "utf8");
  expect(text).not.toContain("hunter2");
  expect(await findServer(store)).toBeDefined();
  expect(await findServer({ ...store, DATABASE_URL: "postgres://db.invalid/two" })).toBeUndefined();
  await writeFile(path, JSON.stringify({ ...JSON.parse(text), machine: "a-container" }));
  expect(await findServer(store)).toBeUndefined();
});

test("another command can wake the server", async () => {
  const { store, record } = await recorded();
  expect(record.isWoken()).toBe(false);
  await (await findServer(store)).wake();
  expect(record.isWoken()).toBe(true);
});
