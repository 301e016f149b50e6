import { once } from "node:events";
import { connect, createServer } from "node:net";

const NOTIFICATION = "A".charCodeAt(0);

/** Passes on the database's messages, all but its notifications. */
function withoutNotifications(pass) {
  let held = Buffer.alloc(0);
  return (bytes) => {
    held = Buffer.concat([held, bytes]);
    while (held.length >= 5 && held.length > held.readInt32BE(1)) {
      const length = 1 + held.readInt32BE(1);
      if (held[0] !== NOTIFICATION) pass(held.subarray(0, length));
      held = held.subarray(length);
    }
  };
}

/** A relay on loopback in front of a test's own database, which can break connections at a chosen moment. */
export async function startRelay(databaseUrl, { notifies = true } = {}) {
  const target = new URL(databaseUrl);
  const sockets = new Set();
  let trap;
  let refusing = false;

  const server = createServer({ noDelay: true }, (client) => {
    if (refusing) return void client.destroy();
    const database = connect({ port: Number(target.port || 5432), host: target.hostname, noDelay: true });
    sockets.add(client);
    client.on("error", () => {});
    client.on("close", () => sockets.delete(client) && database.end());
    database.on("error", () => {});
    database.on("close", () => client.destroy());
    const pass = (bytes) => client.write(bytes);
    database.on("data", notifies ? pass : withoutNotifications(pass));
    client.on("data", (bytes) => {
      if (!trap || !bytes.includes(trap.marker)) return void database.write(bytes);
      if (trap.delivered) database.write(bytes);
      client.destroy();
      trap.sprung();
      trap = undefined;
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const drop = () => {
    for (const socket of sockets) socket.destroy();
  };

  return {
    url: Object.assign(new URL(databaseUrl), { host: `127.0.0.1:${server.address().port}` }).href,
    /** Breaks the connection of the next commit that holds `marker`, which is either delivered or not. */
    cutCommit: (marker, delivered) =>
      new Promise((sprung) => {
        trap = { marker, delivered, sprung };
      }),
    /** Drops every connection and refuses new ones. Resolves once it has refused `count`, and then relays again. */
    async outage(count) {
      refusing = true;
      drop();
      let left = count;
      await new Promise((resolve) => server.on("connection", () => --left === 0 && resolve()));
      refusing = false;
    },
    stop() {
      drop();
      server.close();
    },
  };
}
