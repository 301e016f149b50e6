import { once } from "node:events";
import { connect, createServer } from "node:net";
import { onTestFinished } from "vitest";

/**
 * A loopback relay for the current test. Each number in `cuts` ends one connection after that many bytes of reply,
 * wherever in a message that falls. `target` can be changed, as when a server comes back on another port.
 */
export async function startRelay(target) {
  const sockets = new Set();
  const server = createServer((near) => {
    const far = connect(Number(new URL(relay.target).port), "127.0.0.1");
    sockets.add(near);
    near.pipe(far);
    far.on("data", (bytes) => {
      if (!(relay.cuts[0] <= bytes.length)) {
        if (relay.cuts.length > 0) relay.cuts[0] -= bytes.length;
        return near.write(bytes);
      }
      near.end(bytes.subarray(0, relay.cuts.shift()));
      far.destroy();
    });
    far.on("error", () => {}).on("close", () => near.end());
    near.on("error", () => {}).on("close", () => far.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  const relay = { url: `http://127.0.0.1:${server.address().port}`, target, cuts: [] };
  return relay;
}
