import { EventEmitter, once } from "node:events";
import { createServer, request as forward } from "node:http";
import { buffer } from "node:stream/consumers";
import { startS3 } from "../support/s3.ts";

/**
 * An S3 server whose requests can be made to fail or wait. Each is passed on whole, and one at a time for a key,
 * because S3 writes an object whole or not at all and the server behind does not.
 */
export async function startBucket(defer) {
  const s3 = await startS3();
  defer(s3.stop);
  const turns = new Map();
  const arrivals = new EventEmitter();
  let fault;

  async function pass({ method, url, headers }, body, response) {
    const sent = forward(s3.settings.endpoint + url, { method, headers, agent: false }).end(body);
    const [answer] = await once(sent, "response");
    const bytes = await buffer(answer);
    response.writeHead(answer.statusCode, answer.headers).end(bytes);
  }

  const server = createServer(async (request, response) => {
    const body = await buffer(request).catch(() => undefined);
    if (!body) return;
    const faulty = fault?.(response);
    arrivals.emit(request.method);
    await faulty;
    if (response.writableEnded || response.destroyed) return;
    const turn = (turns.get(request.url) ?? Promise.resolve()).then(() => pass(request, body, response));
    turns.set(
      request.url,
      turn.catch(() => response.destroy()),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  defer(() => {
    server.closeAllConnections();
    server.close();
  });

  return {
    env: {
      S3_ENDPOINT: `http://127.0.0.1:${server.address().port}`,
      S3_ACCESS_KEY: s3.settings.accessKey,
      S3_SECRET_KEY: s3.settings.secretKey,
    },
    /** Until `mend`, each request first goes to `act`, which may answer it, drop it or keep it waiting. */
    disturb(act) {
      fault = act;
    },
    mend() {
      fault = undefined;
    },
    nextUpload: () => once(arrivals, "PUT"),
  };
}

export const unavailable = (response) =>
  response
    .writeHead(503, { "Content-Type": "application/xml" })
    .end("<Error><Code>ServiceUnavailable</Code><Message>Please try again.</Message></Error>");
