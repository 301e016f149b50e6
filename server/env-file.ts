import { readFile } from "node:fs/promises";
import { parse } from "dotenv";
import { decodeText } from "../providers/pages/charset/decode-text.ts";
import { type Environment, SetupError } from "./settings.ts";

/** The variables of a `.env` file, in whatever encoding it was saved, or none if there is no file. */
export async function readEnvFile(path: string): Promise<Environment> {
  try {
    return parse(decodeText(await readFile(path)));
  } catch (cause) {
    const code = cause instanceof Error && "code" in cause ? cause.code : cause;
    // A folder of that name is a Python environment.
    if (code === "ENOENT" || code === "EISDIR") return {};
    throw new SetupError(`${path} cannot be read (${code}).`, { cause });
  }
}
