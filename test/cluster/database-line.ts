import { once } from "node:events";
import { connect, createServer } from "node:net";

/** A loopback relay between Galley and a test's own database, to be cut as a network would be. */
export async function startDatabaseLine(databaseUrl, defer) {
  const target = new URL(databaseUrl);
  const links = new Set();
  let down = false;
  let deaf = false;

  const server = createServer({ noDelay: true }, (client) => {
    if (down) return void client.resetAndDestroy();
    const database = connect({ port: Number(target.port || 5432), host: target.hostname, noDelay: true });
    const link = { client, listens: false };
    links.add(link);
    client.on("data", (bytes) => {
      link.listens ||= /\blisten "?galley/i.test(bytes.toString("latin1"));
      if (deaf && link.listens) client.resetAndDestroy();
      else database.write(bytes);
    });
    database.pipe(client);
    for (const socket of [client, database]) socket.on("error", () => {});
    client.on("close", () => links.delete(link) && database.end());
    database.on("close", () => client.end());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  /** Resets the chosen connections, and tells how many there were. */
  function cut(chosen = (_link) => true) {
    const doomed = [...links].filter(chosen);
    for (const { client } of doomed) client.resetAndDestroy();
    return doomed.length;
  }
  defer(() => {
    cut();
    server.close();
  });

  return {
    url: Object.assign(new URL(databaseUrl), { host: `127.0.0.1:${server.address().port}` }).href,
    cut,
    /** Cuts every connection, now and until `mend`. */
    cutOff() {
      down = true;
      return cut();
    },
    /** Cuts only the connections that LISTEN, now and until `mend`. */
    deafen() {
      deaf = true;
      return cut(({ listens }) => listens);
    },
    mend() {
      down = deaf = false;
    },
  };
}
