import { once } from "node:events";
import { createServer } from "node:http";
import iconv from "iconv-lite";
import { afterAll, expect, test } from "vitest";
import { sourceSchema } from "../../client/wire/content.ts";
import { startGalley } from "../support/galley.ts";

const { client, request, stop } = await startGalley();
afterAll(stop);

const NOTE =
  "# Café notes\n\nThe crème brûlée at the café costs 9 €, and it’s served “warm”.\n\nIt sells out by noon.\n";

test("an upload is stored with its text and a snapshot of its bytes, until it is deleted", async () => {
  const { status, headers, body } = await request("POST", "/v1/sources", NOTE, { "Content-Type": "text/markdown" });
  expect([status, sourceSchema.parse(body)]).toEqual([201, body]);
  expect(body).toMatchObject({ title: "Café notes", text: expect.stringContaining("9 €") });
  expect((await request("GET", headers.get("Location"))).body).toEqual(body);

  const snapshot = await request("GET", `/v1/sources/${body.id}/snapshot`);
  expect([snapshot.body, snapshot.headers.get("Content-Disposition")]).toEqual([NOTE, "attachment"]);
  await client.sources.delete(body.id);
  await expect(client.sources.get(body.id)).rejects.toMatchObject({ code: "source_not_found" });
});

test.each(["utf8", "utf16le", "windows-1252"])(
  "a file saved as %s with CRLF reads the same, raw or in a form",
  async (encoding) => {
    const { title, text } = await client.sources.upload(NOTE, { name: "notes.md" });
    const bytes = iconv.encode(NOTE.replaceAll("\n", "\r\n"), encoding, { addBOM: encoding.startsWith("utf") });
    const form = new FormData();
    form.set("file", new Blob([bytes]), "notes.md");
    expect((await request("POST", "/v1/sources", form)).body).toMatchObject({ title, text });
    expect(
      (await request("POST", "/v1/sources", bytes, { "Content-Type": "text/markdown; charset=utf-8" })).body,
    ).toMatchObject({ title, text });
  },
);

test.each([
  ["an empty body", "", "text/plain", 422, /no text/],
  ["a picture", Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"), "image/png", 415, /PNG|image/i],
  ["a broken form", "nonsense", "multipart/form-data; boundary=x", 400, /multipart/],
  ["JSON with no address", '{"link": "x"}', "application/json", 400, /url/],
  ["too much", Buffer.alloc(21 * 1024 * 1024, "a"), "text/plain", 413, /20 MiB/],
])("%s is refused with its cause", async (_, body, type, status, detail) => {
  expect((await request("POST", "/v1/sources", body, { "Content-Type": type })).body).toMatchObject({
    status,
    detail: expect.stringMatching(detail),
  });
});

test("a loopback address is not fetched unless FETCH_ALLOW_HOSTS lists it", async () => {
  let visits = 0;
  const site = createServer((_, response) => response.end(`Visit ${++visits}`));
  await once(site.listen(0, "127.0.0.1"), "listening");
  const fetched = client.sources.fetch(`http://127.0.0.1:${site.address().port}/`);
  await expect(fetched).rejects.toMatchObject({
    code: "address_not_allowed",
    message: expect.stringContaining("FETCH_ALLOW_HOSTS"),
  });
  site.close();
  expect(visits).toBe(0);
});
