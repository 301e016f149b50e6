/** Bundles the desk into dist/web: a page, and assets that are named by their hash and compressed beforehand. */
import { mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { basename, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const out = join(root, "dist", "web");

const { outputFiles, metafile } = await build({
  absWorkingDir: root,
  entryPoints: ["web/main.tsx", "web/styles/desk.css", "web/icon.svg"],
  outdir: join(out, "assets"),
  entryNames: "[name]-[hash]",
  assetNames: "[name]-[hash]",
  loader: { ".woff2": "file", ".svg": "copy" },
  // The Markdown parser's browser build decodes entities through innerHTML, which the page's policy forbids.
  conditions: ["worker"],
  format: "esm",
  target: ["chrome123", "firefox120", "safari17.5"],
  bundle: true,
  minify: true,
  metafile: true,
  write: false,
});

await rm(out, { recursive: true, force: true });
await mkdir(join(out, "assets"), { recursive: true });
for (const { path, contents } of outputFiles) {
  await writeFile(path, contents);
  if (path.endsWith(".woff2")) continue;
  await writeFile(`${path}.gz`, gzipSync(contents, { level: 9 }));
  await writeFile(`${path}.br`, brotliCompressSync(contents));
}

const built = new Map(outputFiles.map(({ path }) => [extname(path), `assets/${basename(path)}`]));
const page = await readFile(join(root, "web", "index.html"), "utf8");
await writeFile(
  join(out, "index.html"),
  page.replace(/(?<=(?:src|href)=")[^"]+/g, (source) => built.get(extname(source).replace(".tsx", ".js")) ?? source),
);

// The bundled packages and fonts ask that their licences travel with them.
const packages = new Set(
  Object.keys(metafile.inputs).flatMap((path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
);
const licences = [...packages].map(async (folder) => {
  const file = (await readdir(join(root, folder))).find((name) => /^licen[cs]e/i.test(name));
  if (!file) throw new Error(`${folder} is bundled into the desk, and has no licence file.`);
  return `# ${folder.split("node_modules/").at(-1)}\n\n${await readFile(join(root, folder, file), "utf8")}`;
});
await writeFile(join(out, "LICENSES.txt"), (await Promise.all(licences)).join("\n\n"));
