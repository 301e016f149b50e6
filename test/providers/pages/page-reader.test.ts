import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { createPageReader, MAX_DOCUMENT_BYTES, PageError, type PageLimits } from "../../../providers/pages/index.ts";
import { docxOf, drawn, pdfOf, wordParagraph } from "./documents.ts";

const MIB = 1024 * 1024;
const note = (text: string) => ({ bytes: Buffer.from(text) });
/** Parsing HTML takes time that grows with the square of its depth, so this one never ends within a test. */
const endless = () => note(`<html>${"<div>".repeat(2_000_000)}`);

function open(limits?: Partial<PageLimits>) {
  const reader = createPageReader({ allowHosts: [], limits });
  onTestFinished(() => reader.close());
  return reader;
}

test("more documents than workers are each read, and the caller keeps its bytes", async () => {
  const reader = open();
  const documents = [
    note("One."),
    note("<html><p>Two.</p>"),
    note("**Three.**"),
    { bytes: pdfOf([drawn([700, "Four."])]) },
    { bytes: docxOf(wordParagraph("Five.")) },
  ];
  const pages = (await Promise.all(documents.map((document) => reader.read(document)))).flat();
  expect(pages.map(({ text }) => text)).toEqual(["One.", "Two.", "Three.", "Four.", "Five."]);
  expect(documents[0]?.bytes.toString()).toBe("One.");
});

test("a worker's refusal arrives as a PageError", async () => {
  const error = await open()
    .read(note("%PDF-1.4 and no more"))
    .catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(PageError);
  expect(error).toMatchObject({ code: "damaged_source", retryable: false });
});

test("a document over the size limit is refused", async () => {
  await expect(open().read({ bytes: new Uint8Array(MAX_DOCUMENT_BYTES + 1) })).rejects.toMatchObject({
    code: "source_too_large",
    message: expect.stringContaining("20 MiB"),
  });
});

test("a PDF stream that unpacks past the limit is refused, and the worker reads on", async () => {
  const reader = open({ expandedBytes: 2 * MIB, workers: 1 });
  const pdf = pdfOf([drawn([700, "Small."]) + " ".repeat(8 * MIB)]);
  await expect(reader.read({ bytes: pdf })).rejects.toMatchObject({ code: "source_too_large" });
  expect(await reader.read({ bytes: pdfOf([drawn([700, "Next."])]) })).toMatchObject([{ text: "Next." }]);
});

test("a document that takes too long is refused", async () => {
  await expect(open({ readMs: 200 }).read(endless())).rejects.toMatchObject({
    code: "source_too_complex",
    message: expect.stringContaining("0.2 s"),
  });
});

test("a document that needs too much memory is refused, and the next one is read", async () => {
  const reader = open({ memoryBytes: 64 * MIB, workers: 1, readMs: 100_000 });
  await expect(reader.read(note(`<html>${"<p>a</p>".repeat(2_000_000)}`))).rejects.toMatchObject({
    code: "source_too_complex",
    message: expect.stringContaining("64 MiB of memory"),
  });
  expect(await reader.read(note("Next."))).toMatchObject([{ text: "Next." }]);
});

test("a stuck document holds up no other, and aborting it frees its worker", async () => {
  const reader = open({ readMs: 100_000 });
  const controller = new AbortController();
  const stuck = () => reader.read(endless(), controller.signal).catch((error: unknown) => error);
  const first = stuck();
  expect(await reader.read(note("Beside."))).toMatchObject([{ text: "Beside." }]);
  const second = stuck();
  const waiting = reader.read(note("After."));
  controller.abort("cancelled");
  expect(await Promise.all([first, second])).toEqual(["cancelled", "cancelled"]);
  expect(await waiting).toMatchObject([{ text: "After." }]);
});

test("closing ends the reads in progress and refuses later ones as retryable", async () => {
  const reader = open({ workers: 1 });
  await reader.read(note("First."));
  const reads = [endless(), note("Waiting.")].map((document) => reader.read(document).catch((error: unknown) => error));
  await reader.close();
  const closed = { code: "reader_closed", retryable: true };
  expect(await Promise.all(reads)).toMatchObject([closed, closed]);
  await expect(reader.read(note("Late."))).rejects.toMatchObject(closed);
});

test("the compiled reader works in plain Node, and an idle one lets the process end", async () => {
  const compiled = new URL("../../../dist/providers/pages/index.js", import.meta.url).href;
  const script = `const { createPageReader } = await import(${JSON.stringify(compiled)});
    const [page] = await createPageReader({ allowHosts: [] }).read({ bytes: Buffer.from(process.argv[1], "base64") });
    console.log(page.text);`;
  const pdf = pdfOf([drawn([700, "Compiled."])]).toString("base64");
  const run = promisify(execFile)(process.execPath, ["--input-type=module", "-e", script, pdf]);
  expect(await run).toEqual({ stdout: "Compiled.\n", stderr: "" });
});
