import { readFile } from "node:fs/promises";
import { parse } from "dotenv";
import { decodeText } from "../providers/pages/charset/decode-text.ts";
import type { Environment } from "./settings.ts";

/** The variables of a `.env` file, in whatever encoding it was saved, or none if there is no file. */
export async function readEnvFile(path: string): Promise<Environment> {
  try {
    return parse(decodeText(await readFile(path)));
  } catch (cause) {
    const code = cause instanceof Error && "code" in cause ? cause.code : cause;
    // A folder of that name is a Python environment.
    if (code === "ENOENT" || code === "EISDIR") return {};
    // The settings bring in much of the server, which a command that talks to another one never needs.
    const { SetupError } = await import("./settings.ts");
    throw new SetupError(`${path} cannot be read (${code}).`, { cause });
  }
}
