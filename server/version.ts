import { createRequire } from "node:module";

/** Found by the package's own name, which works from the sources and from the build. */
export const packageVersion = (): string => createRequire(import.meta.url)("galley-server/package.json").version;
