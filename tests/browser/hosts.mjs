// Mocks of the sites that hold a copy of the page or a link to it, on the loopback address.
import { once } from "node:events";
import { createServer } from "node:http";
import { test as base, SINE_ROD } from "./support.mjs";

const HTML = { "Content-Type": "text/html; charset=utf-8" };
/** The second zero of J₀: Abramowitz and Stegun, table 9.5. */
const ZERO = 5.520078110286311;

/** Only the full module solves three coordinates. The first term is a mode; the second is 0 on the axis. */
export const BEYOND_BASIC = {
  problem: {
    body: "cylinder",
    radius: 1,
    height: 1,
    diffusivity: 1,
    parameters: { A: { value: 1, min: 0, max: 3 } },
    initial: `A J0(${ZERO} r) sin(pi z) + r cos(theta) (1 - r) sin(2 pi z)`,
    view: { time: 0.01, probe: { r: 0, theta: 0, z: 0.5 } },
  },
  value: Math.exp(-0.01 * (ZERO ** 2 + Math.PI ** 2)),
};

/** A rod with a slider, and its value before that is moved. */
export const SLIDING = {
  problem: {
    ...SINE_ROD,
    initial: "A sin(pi x)",
    parameters: { A: { value: 1, min: 0, max: 3 } },
    view: { time: 0.1 },
  },
  value: Math.exp(-0.1 * Math.PI ** 2),
};

/** Each level's label, and how many of that slider and of the initial profile's field it shows. */
export const LEVELS = [
  ["Chart only", 0, 0],
  ["Chart with sliders", 1, 0],
  ["Whole page", 1, 1],
];

/** A host's own security policy, as docs/embedding.md gives it. */
export const HOST_POLICY =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:; connect-src 'self'; style-src 'self'; img-src 'self' data: blob:";

export const pageAnswer = (html) => ({ headers: HTML, body: html });

/** What WordPress's `esc_url` and then Moodle's autolinker leave of an address. */
export function throughLinkFilters(address) {
  const cleaned = address.replace(/[^\w~+.?#=!&;,/:%@$|*'()[\]-]/g, "").replace(/%0[ad]/gi, "");
  return cleaned.split(/[[\]|]/)[0].replace(/[),.;]+$/, "");
}

/** As Pandoc's self-contained output: scripts and frames are copied in, unless marked external. */
export async function selfContained(html) {
  let result = html;
  for (const [tag, name, address] of html.matchAll(/<(script|iframe)[^>]* src="([^"]*)"[^>]*>/g)) {
    if (tag.includes('data-external="1"')) continue;
    const text = await (await fetch(address)).text();
    const inlined =
      name === "script"
        ? `<script>${text}`
        : tag.replace(address, () => `data:text/html;charset=utf-8,${encodeURIComponent(text)}`);
    result = result.replace(tag, () => inlined);
  }
  return result;
}

/** Each host is a new origin, and lasts until the end of the test. */
export const test = base.extend({
  hosts: async ({ baseURL }, use) => {
    const servers = [];

    /** A copy of the site that grants no CORS. `answer(path)` may answer in place of a file. */
    async function copy(answer = () => undefined, headers = {}) {
      const asked = [];
      const server = createServer(async (request, response) => {
        const path = request.url.slice(1).split("?")[0] || "index.html";
        asked.push(path);
        let given = await answer(path);
        if (!given) {
          const file = await fetch(baseURL + path);
          const type = { "Content-Type": file.headers.get("Content-Type") };
          given = {
            status: file.status,
            headers: type,
            body: Buffer.from(await file.arrayBuffer()),
          };
        }
        response.writeHead(given.status ?? 200, { ...given.headers, ...headers }).end(given.body);
      });
      servers.push(server);
      await once(server.listen(0, "127.0.0.1"), "listening");
      return { url: `http://127.0.0.1:${server.address().port}/`, asked };
    }

    /** The address of a course's page with this content. */
    async function course(html) {
      const page = pageAnswer(`<!doctype html><html lang="en"><title>Course</title>${html}`);
      return (await copy(() => page)).url;
    }

    /** Canvas Files serves HTML and CSS itself, and redirects the rest to another origin. */
    async function canvasFiles() {
      const store = await copy();
      const redirect = (path) => ({ status: 302, headers: { Location: store.url + path } });
      return copy((path) => (/\.(html|css)$/.test(path) ? undefined : redirect(path)));
    }

    await use({ copy, course, canvasFiles });
    for (const server of servers) server.close().closeAllConnections();
  },
});
