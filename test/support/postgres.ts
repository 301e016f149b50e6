import { randomUUID } from "node:crypto";
import pg from "pg";

/** A Postgres on which tests may make and drop databases. Without it, they run on PGlite alone. */
export const postgresUrl = process.env.TEST_DATABASE_URL || undefined;

/** Runs one statement on a connection of its own, and returns its rows. */
export async function query(url, text, values = []) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** An empty database of the caller's own. */
export async function createDatabase() {
  if (!postgresUrl) throw new Error("Set TEST_DATABASE_URL to test on Postgres.");
  const name = `galley_test_${randomUUID().replaceAll("-", "")}`;
  await query(postgresUrl, `create database ${name}`);
  const url = new URL(postgresUrl);
  url.pathname = `/${name}`;
  return {
    url: url.href,
    async drop() {
      await query(postgresUrl, `drop database if exists ${name} with (force)`);
    },
  };
}
