import { readFile } from "node:fs/promises";
import { CommandError } from "./exit.ts";

const REASONS = new Map([
  ["ENOENT", "there is no such file"],
  ["EISDIR", "it is a folder. Name the files in it"],
  ["EACCES", "this user may not read it"],
]);

/** The bytes of a file that a person named. */
export const readGivenFile = (path: string): Promise<Buffer<ArrayBuffer>> =>
  readFile(path).catch(({ code, message }) => {
    const hint =
      code === "ENOENT" && /^(www\.|[\w.-]+\.[a-z]{2,}\/)/i.test(path) ? " An address starts with https://." : "";
    throw new CommandError("unreadable_file", `Cannot read ${path}: ${REASONS.get(code) ?? message}.${hint}`);
  });
