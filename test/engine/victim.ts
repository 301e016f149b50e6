/** A server in a process of its own, for tests to kill and to freeze. Its argument is the storage settings as JSON. */

import { z } from "zod";
import { startEngine, workflow } from "../../engine/index.ts";
import { openStorage } from "../../storage/index.ts";
import { article } from "./article.ts";

const tell = (message) => process.send(message);
const storage = await openStorage({ ...JSON.parse(process.argv[2]), onError: console.error });
process.on("disconnect", () => process.exit());

const steps = article({
  call: (name) => `${name} by the victim`,
  async midway(ctx) {
    const told = new Promise((resolve) => process.once("message", resolve));
    tell(ctx.runId);
    await told;
    const refused = (write) => write.then(() => "written").catch((error) => error.why);
    tell(await Promise.all([ctx.progress("Late"), ctx.save("late.md", "Late")].map(refused)));
  },
});
const workflows = [workflow({ name: "test", input: z.null(), services: null, steps })];
await startEngine({ storage, workflows, onError: console.error }).runs.start("test", null);
