// Drives WebKitGTK by plain WebDriver, on a display of its own. Playwright needs a build of its own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { expect } from "@playwright/test";
import { findMiniBrowser } from "../../scripts/browsers.mjs";

async function freePort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Runs `use` with a browser, and then ends all that it started. */
export async function withWebKit(use) {
  const children = [];
  /** In a group of its own, so that its helpers end with it. */
  function start(program, words, options) {
    children.push(spawn(program, words, { detached: true, stdio: "ignore", ...options }));
    return children.at(-1);
  }

  try {
    const stdio = ["ignore", "pipe", "ignore"];
    const screen = ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x1000x24"];
    const [display] = await once(start("Xvfb", screen, { stdio }).stdout, "data");
    const port = await freePort();
    const env = {
      ...process.env,
      DISPLAY: `:${String(display).trim()}`,
      WEBKIT_DISABLE_COMPOSITING_MODE: "1",
      WEBKIT_DISABLE_DMABUF_RENDERER: "1",
    };
    start("WebKitWebDriver", [`--port=${port}`], { env });

    async function send(path, body) {
      const request = body && { method: "POST", body: JSON.stringify(body) };
      const { value } = await (await fetch(`http://127.0.0.1:${port}/${path}`, request)).json();
      if (value?.error) throw new Error(`${path}: ${value.error}: ${value.message}`);
      return value;
    }
    await expect(() => send("status")).toPass({ timeout: 30_000 });
    const options = { binary: findMiniBrowser(), args: ["--automation"] };
    const capabilities = { alwaysMatch: { "webkitgtk:browserOptions": options } };
    const { sessionId } = await send("session", { capabilities });
    const command = (path, body) => send(`session/${sessionId}/${path}`, body);
    await command("window/rect", { width: 1300, height: 900 });
    await use({
      command,
      async visit(url) {
        await command("url", { url: "about:blank" });
        await command("url", { url });
      },
      /** Calls a function in the present frame. */
      run: (code, ...args) =>
        command("execute/sync", { script: `return (${code})(...arguments)`, args }),
    });
  } finally {
    for (const { pid, exitCode } of children.reverse())
      if (pid && exitCode === null) process.kill(-pid);
  }
}
