// The pool's entry when Galley runs uncompiled. Node 20 cannot run TypeScript, and the hooks of tsx and vitest do not
// reach worker threads.
import { register } from "tsx/esm/api";

register();
export default (await import("./worker.ts")).default;
