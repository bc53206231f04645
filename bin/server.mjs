// A static file server that listens on the loopback address only.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";

const SITE = fileURLToPath(new URL("../dist", import.meta.url));
const LOOPBACK = "127.0.0.1";

/** @type {Record<string, string>} */
const CONTENT_TYPES = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".mjs": "text/javascript; charset=utf-8",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

/**
 * The file that an address names. Throws if it lies outside the served folder.
 * @param {string} address
 * @param {string} root
 * @param {string} base
 */
function fileOf(address, root, base) {
  const path = decodeURIComponent(new URL(address, `http://${LOOPBACK}`).pathname);
  const file = join(root, path.slice(base.length), path.endsWith("/") ? "index.html" : "");
  if (!path.startsWith(base) || !file.startsWith(root + sep)) throw new Error("Outside the site");
  return file;
}

/**
 * Serves a folder until `close` is called.
 * @param {object} [options]
 * @param {string} [options.root] The folder; by default the built site.
 * @param {number} [options.port] By default any free one.
 * @param {string} [options.base] The path to serve it under, with a slash at each end.
 * @param {Record<string, string>} [options.headers] Added to every file's response.
 * @returns {Promise<{ url: string, close: () => Promise<void> }>}
 */
export async function serve({ root = SITE, port = 0, base = "/", headers = {} } = {}) {
  const server = createServer(async (request, response) => {
    try {
      const file = fileOf(request.url ?? "/", resolve(root), base);
      const body = await readFile(file);
      response.writeHead(200, {
        "Content-Type": CONTENT_TYPES[extname(file)] ?? "application/octet-stream",
        "Cache-Control": "no-cache",
        // As GitHub Pages does: sandboxed frames and other sites cannot load modules without it.
        "Access-Control-Allow-Origin": "*",
        ...headers,
      });
      response.end(body);
    } catch {
      response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
    }
  });
  await once(server.listen(port, LOOPBACK), "listening");
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return {
    url: `http://${LOOPBACK}:${address.port}${base}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}
