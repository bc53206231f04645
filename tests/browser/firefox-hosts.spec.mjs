// Firefox applies a security policy even to loads that precede it, so it meets the hosts too.
import puppeteer from "puppeteer-core";
import { firefoxOptions } from "../../scripts/browsers.mjs";
import { BEYOND_BASIC, pageAnswer, test } from "./hosts.mjs";
import { downloaded, expect, fragmentOf, numberIn, open } from "./support.mjs";

test("Firefox shows Canvas Files, a sandboxed frame and a saved page", async ({ page, hosts }) => {
  await open(page, BEYOND_BASIC.problem);
  await page.getByRole("button", { name: "Share" }).click();
  const html = await downloaded(page, "Save as one HTML file");
  const link = `index.html#${fragmentOf(BEYOND_BASIC.problem)}`;
  const sandbox = `<iframe sandbox="allow-scripts" src="${(await hosts.copy()).url}${link}"></iframe>`;
  const browser = await puppeteer.launch(firefoxOptions);
  try {
    for (const address of [
      (await hosts.canvasFiles()).url + link,
      await hosts.course(sandbox),
      (await hosts.copy(() => pageAnswer(html))).url,
    ]) {
      const tab = await browser.newPage();
      await tab.goto(address);
      const shown = () => document.querySelector('output[name="value"]')?.textContent ?? "";
      const value = async () => numberIn(await tab.frames().at(-1).evaluate(shown));
      await expect.poll(value, address).toBeCloseTo(BEYOND_BASIC.value, 7);
    }
  } finally {
    await browser.close();
  }
});
