#!/usr/bin/env node
import { Command } from "commander";
import { packageVersion } from "./version.ts";

const program = new Command("galley")
  .description("Researched, cited articles, with posts and illustrations.")
  .version(packageVersion());

program
  .command("serve")
  .description("start the server; settings come from the environment and from .env")
  .option("--port <number>", "the port to listen on (PORT)")
  .option("--host <address>", "the address to listen on (HOST)")
  .action(async (options: { port?: string; host?: string }) => {
    const { serve } = await import("./serve.ts");
    await serve({ ...process.env, PORT: options.port ?? process.env.PORT, HOST: options.host ?? process.env.HOST });
  });

await program.parseAsync().catch((error) => {
  console.error(error instanceof Error ? error.message : error);
  process.exit(1);
});
