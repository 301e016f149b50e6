import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import S3rver from "s3rver";

/** An S3 server on loopback. The bucket in `settings` does not exist yet. */
export async function startS3() {
  const directory = await mkdtemp(join(tmpdir(), "galley-s3-"));
  const server = new S3rver({ address: "127.0.0.1", port: 0, silent: true, directory });
  const { port } = await server.run();
  return {
    settings: {
      endpoint: `http://127.0.0.1:${port}`,
      bucket: "galley",
      accessKey: "S3RVER",
      secretKey: "S3RVER",
      region: "us-east-1",
    },
    async stop() {
      const closed = server.close();
      server.httpServer?.closeAllConnections();
      await closed;
      await rm(directory, { recursive: true, force: true });
    },
  };
}
