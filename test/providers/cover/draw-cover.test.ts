import { execFile } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import fc from "fast-check";
import sharp from "sharp";
import { describe, expect, it, onTestFinished } from "vitest";
import { designFor } from "../../../providers/cover/designs/table.ts";
import { type Cover, drawCover } from "../../../providers/cover/index.ts";

const VARIANTS = [0, 1, 2, 3, 4, 5, 6, 7];
const title = "Why bridges hum in the wind";

/** The pixels of a design's frame and of a margin around it. */
function framed(png: Buffer, variant: number, margin = 0) {
  const { x, y, width, height } = designFor(variant).frame;
  const area = { left: x - margin, top: y - margin, width: width + 2 * margin, height: height + 2 * margin };
  return sharp(png).extract(area).png({ compressionLevel: 0 }).toBuffer();
}

/** The pattern depends on the title as typed, so covers are compared by their words alone. */
async function lettering(cover: Cover): Promise<Buffer> {
  return framed(await drawCover(cover), cover.variant);
}

async function isPlain(png: Buffer): Promise<boolean> {
  return (await sharp(png).stats()).channels.every(({ min, max }) => min === max);
}

/** Trimming the plain paper shows how far the ink reaches. */
async function inkOf(png: Buffer, variant: number) {
  const margin = 24;
  const { frame } = designFor(variant);
  const { info } = await sharp(await framed(png, variant, margin))
    .trim()
    .toBuffer({ resolveWithObject: true });
  const [left, top] = [-(info.trimOffsetLeft ?? 0) - margin, -(info.trimOffsetTop ?? 0) - margin];
  const overhang = Math.max(-left, -top, left + info.width - frame.width, top + info.height - frame.height);
  return { overhang, shareOfHeight: info.height / frame.height };
}

async function drawWithNoFonts(cover: Cover): Promise<Buffer> {
  const folder = await mkdtemp(join(tmpdir(), "galley-fonts-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  const config = join(folder, "fonts.conf");
  await writeFile(config, `<fontconfig><cachedir>${folder}</cachedir></fontconfig>`);
  const source = new URL("../../../providers/cover/index.ts", import.meta.url);
  const script = `const { drawCover } = await import("${source}");
    process.stdout.write(await drawCover(${JSON.stringify(cover)}));`;
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ["--import=tsx", "--input-type=module", "-e", script],
    {
      env: { ...process.env, FONTCONFIG_FILE: config },
      encoding: "buffer",
    },
  );
  return stdout;
}

describe("drawCover", () => {
  it("draws an opaque PNG of 1536 by 1024", async () => {
    const metadata = await sharp(await drawCover({ title, variant: 0 })).metadata();
    expect(metadata).toMatchObject({ format: "png", width: 1536, height: 1024, hasAlpha: false });
  });

  it("gives the same bytes for the same cover, whatever is drawn beside it", async () => {
    const [first, , second] = await Promise.all([3, 4, 3].map((variant) => drawCover({ title, variant })));
    expect(first?.toString("base64")).toBe(second?.toString("base64"));
  });

  it("draws eight variants that differ even as thumbnails", async () => {
    const thumbnail = async (variant: number) =>
      sharp(await drawCover({ title, variant }))
        .resize(12, 8)
        .raw()
        .toBuffer();
    const thumbnails = await Promise.all(VARIANTS.map(thumbnail));
    for (const [at, one] of thumbnails.entries()) {
      for (const other of thumbnails.slice(at + 1)) {
        const difference = one.reduce((sum, value, index) => sum + Math.abs(value - (other[index] ?? 0)), 0);
        expect(difference / one.length).toBeGreaterThan(20);
      }
    }
  });

  it("redraws the pattern when the variants come round again", async () => {
    expect((await drawCover({ title, variant: 8 })).equals(await drawCover({ title, variant: 0 }))).toBe(false);
  });

  it.each([-1, -8, 0.5, Number.NaN])("refuses the variant %d by name", async (variant) => {
    await expect(drawCover({ title, variant })).rejects.toThrow(`variant is a whole number from 0, but got ${variant}`);
  });

  it("sets the subtitle, and leaves no room for a blank one", async () => {
    const alone = await lettering({ title, variant: 0 });
    expect(alone.equals(await lettering({ title, subtitle: "Steel and resonance", variant: 0 }))).toBe(false);
    expect(alone.equals(await lettering({ title, subtitle: " \n", variant: 0 }))).toBe(true);
  });

  it.each(VARIANTS)("fills the frame of variant %d with 2,000 characters and stays inside it", async (variant) => {
    const long = (variant % 2 ? "W" : "Several quite ordinary words. ").repeat(2000).slice(0, 2000);
    const ink = await inkOf(await drawCover({ title: long, subtitle: long, variant }), variant);
    expect(ink.overhang).toBeLessThanOrEqual(4);
    expect(ink.shareOfHeight).toBeGreaterThan(0.85);
  });

  it.each(["שלום עולם ", "橋が風で鳴る理由", "\uFDFD"])("keeps a long title of %s inside the frame", async (words) => {
    const png = await drawCover({ title: words.repeat(2000).slice(0, 2000), subtitle: "Notes", variant: 0 });
    expect((await inkOf(png, 0)).overhang).toBeLessThanOrEqual(4);
  });

  it.each(["", " ɓ"])(
    "prints markup as words, with and without a letter from the machine's fonts (%j)",
    async (end) => {
      const markup = `</text><rect width="9999" height="9999"/> <b>&amp;${end}`;
      const png = await drawCover({ title: markup, variant: 0 });
      expect((await inkOf(png, 0)).overhang).toBeLessThanOrEqual(4);
      const decoded = await lettering({ title: markup.replace("&amp;", "&"), variant: 0 });
      expect(decoded.equals(await framed(png, 0))).toBe(false);
    },
  );

  it("leaves out NUL, lone surrogates and emoji, and reads either form of an accent alike", async () => {
    const dirty = await lettering({ title: "\uFEFFCafe\u0301\0 \ud800 👩🏽‍🚀 1️⃣\r\nnights\udc00", variant: 2 });
    expect(dirty.equals(await lettering({ title: "Café 1 nights", variant: 2 }))).toBe(true);
  });

  it("draws Latin, Greek and Cyrillic the same on a machine with no fonts", async () => {
    const cover = { title: "Łódź, Việt Nam, Ĭ, Αθήνα, Київ", subtitle: "Straße — “№ 5”", variant: 1 };
    const png = await drawWithNoFonts(cover);
    expect(await isPlain(await framed(png, 1))).toBe(false);
    expect(png.equals(await drawCover(cover))).toBe(true);
  });

  it("draws the pattern alone, not a row of boxes, when no font has the title's script", async () => {
    const png = await drawWithNoFonts({ title: "橋が風で鳴る理由", variant: 0 });
    expect([await isPlain(await framed(png, 0)), await isPlain(png)]).toEqual([true, false]);
  });

  it("keeps a title of which only one sign has no font", async () => {
    const png = await drawWithNoFonts({ title: "What 道 means", variant: 0 });
    expect((await framed(png, 0)).equals(await lettering({ title: "What ☐ means", variant: 0 }))).toBe(true);
  });

  it.each(["", "🚀", "\u2800", "\u0301\u200D"])("draws the pattern alone for the inkless title %j", async (inkless) => {
    expect(await isPlain(await lettering({ title: inkless, variant: 0 }))).toBe(true);
  });

  it("draws any text at all", async () => {
    const codeUnit = fc.integer({ min: 0, max: 0xffff }).map((code) => String.fromCharCode(code));
    const text = fc.oneof(
      fc.string({ unit: codeUnit }),
      fc.string({ unit: "grapheme" }),
      fc.string({ size: "medium" }),
    );
    const property = fc.asyncProperty(
      fc.record({ title: text, subtitle: text, variant: fc.nat(20) }),
      async (cover) => {
        expect(await sharp(await drawCover(cover)).metadata()).toMatchObject({ width: 1536, height: 1024 });
      },
    );
    await fc.assert(property, { seed: 1536, numRuns: 25 });
  });
});
