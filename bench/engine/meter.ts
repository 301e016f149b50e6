/** What a stretch of work costs this process and its database. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type pg from "pg";
import { query } from "./postgres.ts";

export interface Cost {
  nodeCpuMs: number;
  /** Of the database's sessions. Zero unless Postgres runs on this machine, under Linux. */
  postgresCpuMs: number;
  statements: number;
  walKb: number;
  diskKb: number;
}

/** Counts every statement that this process sends, with Galley's copy of the driver or with the peers'. */
function countStatements(): () => number {
  let count = 0;
  const copies = ["../../package.json", "../package.json"].map((at) =>
    createRequire(new URL(at, import.meta.url))("pg"),
  );
  for (const { Client } of new Set<typeof pg>(copies)) {
    Client.prototype.query = new Proxy(Client.prototype.query, {
      apply(send, client, given) {
        count++;
        return Reflect.apply(send, client, given);
      },
    });
  }
  return () => count;
}

function cpuMsOf(pid: number): number {
  try {
    if (!readFileSync(`/proc/${pid}/comm`, "utf8").startsWith("postgres")) return 0;
    return Number.parseInt(readFileSync(`/proc/${pid}/schedstat`, "utf8"), 10) / 1e6;
  } catch {
    return 0;
  }
}

async function readDatabase(url: string) {
  const [{ wal, size, pids }] = await query(
    url,
    `select pg_current_wal_insert_lsn() - '0/0' as wal, pg_database_size(current_database()) as size,
      array(select pid from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()) as pids`,
  );
  return { wal, size, cpu: new Map<number, number>(pids.map((pid: number) => [pid, cpuMsOf(pid)])) };
}

export function openMeter(url: string) {
  const statements = countStatements();
  return async <Result>(work: () => Promise<Result>): Promise<{ result: Result; cost: Cost }> => {
    const before = await readDatabase(url);
    const [cpu, sent] = [process.cpuUsage(), statements()];
    const result = await work();
    const { user, system } = process.cpuUsage(cpu);
    const own = { nodeCpuMs: (user + system) / 1000, statements: statements() - sent };
    const after = await readDatabase(url);
    const postgresCpuMs = [...after.cpu].reduce(
      (sum, [pid, ms]) => sum + Math.max(0, ms - (before.cpu.get(pid) ?? 0)),
      0,
    );
    const written = { walKb: (after.wal - before.wal) / 1024, diskKb: (after.size - before.size) / 1024 };
    return { result, cost: { ...own, postgresCpuMs, ...written } };
  };
}
