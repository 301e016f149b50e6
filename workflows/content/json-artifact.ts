import type { Context } from "../../engine/index.ts";

/** An artifact that steps both write and read, which keeps large values out of their events. */
export function jsonArtifact<Value>(name: string) {
  return {
    save: (ctx: Pick<Context, "save">, value: Value) => ctx.save(name, `${JSON.stringify(value, null, 2)}\n`),
    async read(ctx: Pick<Context, "read">): Promise<Value | undefined> {
      const bytes = await ctx.read(name);
      return bytes && JSON.parse(new TextDecoder().decode(bytes));
    },
  };
}
