// Packs the page, its styles, its worker and the WebAssembly into one file.

import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const OUT = "../../target/playground";
const MAX_BYTES = 1_000_000;

/**
 * @param {string} entry
 * @param {Record<string, string>} constants
 * @returns {string}
 */
function bundle(entry, constants = {}) {
  const define = Object.entries(constants).map(([name, text]) => [name, JSON.stringify(text)]);
  const { outputFiles } = buildSync({
    entryPoints: [entry],
    define: Object.fromEntries(define),
    bundle: true,
    minify: true,
    // Older than the page needs, so that an old browser gets far enough to be told so.
    target: "es2020",
    write: false,
  });
  return outputFiles.map((file) => file.text).join("");
}

/**
 * Compression leaves room for code that is optimized for speed, and not for size.
 * @param {string | Buffer} data
 * @returns {string}
 */
function compress(data) {
  return gzipSync(data, { level: 9 }).toString("base64");
}

const wasm = compress(readFileSync(`${OUT}/bindings/conabe_playground_bg.wasm`));
const main = bundle("page/main.ts", { WORKER_SOURCE: bundle("page/worker.ts") });
const loader = bundle("page/loader.ts", { SCRIPT_GZIP_BASE64: compress(main) });
const page = readFileSync("page/index.html", "utf8")
  .replace("<!-- style -->", () => `<style>${bundle("page/style.css")}</style>`)
  .replace("<!-- wasm -->", () => `<script id="wasm" type="text/plain">${wasm}</script>`)
  .replace("<!-- script -->", () => `<script>${loader}</script>`);

const bytes = Buffer.byteLength(page);
if (bytes > MAX_BYTES) throw new Error(`the page has ${bytes} bytes, past its limit of 1 MB`);
writeFileSync(`${OUT}/conabe.html`, page);
console.log(`wrote target/playground/conabe.html (${bytes} bytes)`);
