import { createHmac, timingSafeEqual } from "node:crypto";
import type { Context } from "hono";
import { deleteCookie, getCookie, setCookie } from "hono/cookie";
import { Refusal } from "../../engine/index.ts";
import { type ApiKey, type Caller, keyWith } from "./access.ts";

const COOKIE = "galley_session";
const LIFE_SECONDS = 30 * 24 * 3600;

/** Signed with the key itself: every server that has the key accepts it, and removing the key ends its sessions. */
const sign = (key: ApiKey, expires: string) => createHmac("sha256", key.digest).update(`session ${expires}`).digest();

export function signIn(c: Context, key: ApiKey): void {
  const expires = String(Math.floor(Date.now() / 1000) + LIFE_SECONDS);
  const secure = c.req.header("Origin")?.startsWith("https:") ?? false;
  const options = { httpOnly: true, sameSite: "Strict", secure, maxAge: LIFE_SECONDS } as const;
  setCookie(c, COOKIE, `${expires}.${sign(key, expires).toString("hex")}`, options);
}

export const signOut = (c: Context): void => void deleteCookie(c, COOKIE);

function sessionKey(c: Context, keys: ApiKey[]): ApiKey | undefined {
  const [, expires, signature] = /^(\d{1,12})\.([0-9a-f]{64})$/.exec(getCookie(c, COOKIE) ?? "") ?? [];
  if (!expires || !signature || Number(expires) * 1000 < Date.now()) return undefined;
  return keys.filter((key) => timingSafeEqual(sign(key, expires), Buffer.from(signature, "hex")))[0];
}

/** By the bearer key, or else by a browser's session. On a server with no keys, everyone may do everything. */
export function callerOf(c: Context, keys: ApiKey[]): Caller {
  if (keys.length === 0) return { name: null, role: "admin" };
  const secret = /^Bearer +(\S+)$/i.exec(c.req.header("Authorization") ?? "")?.[1];
  const key = secret ? keyWith(keys, secret) : sessionKey(c, keys);
  if (key) return { name: key.name, role: key.role };
  throw new Refusal("unauthorized", "Send an API key, as Authorization: Bearer <secret>.");
}
