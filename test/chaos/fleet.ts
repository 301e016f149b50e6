import { startProcess } from "../cluster/server-process.ts";

/** The Galley processes under test, numbered from 0. One that ends without being killed is a violation. */
export async function startFleet({ envs, cwd, root, violations }, defer) {
  const servers = [];

  async function start(number) {
    let killed = false;
    const server = await startProcess({ env: envs[number], cwd, root }, (end) =>
      defer(() => {
        killed = true;
        return end();
      }),
    );
    void server.exited.then(({ code, signal, stderr }) => {
      if (!killed) violations.push(`server ${number} ended by itself (${code ?? signal}): ${stderr.slice(-1500)}`);
    });
    servers[number] = {
      ...server,
      kill() {
        killed = true;
        return server.kill();
      },
    };
  }

  // Together, on an empty database and before there is a bucket.
  await Promise.all(envs.map((_, number) => start(number)));
  return {
    servers,
    async killAndReplace(number) {
      await servers[number].kill();
      await start(number);
    },
  };
}
