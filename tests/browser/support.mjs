// What the browser tests share.
import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";

export { expect };

const presetsIn = (file) =>
  JSON.parse(readFileSync(new URL(`../../www/presets/${file}`, import.meta.url), "utf8"));
export const PRESETS = { ...presetsIn("presets.json"), ...presetsIn("more.json") };

export const LANGUAGES = ["en", "ja", "zh-Hant"];
export const PHONE = { width: 360, height: 740 };

/** u = sin(πx) exp(−π²t). */
export const SINE_ROD = { body: "rod", length: 1, diffusivity: 1, initial: "sin(pi x)" };

/** A test that also fails on an uncaught error or a breach of the page's security policy. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => {
      if (message.text().includes("Content Security Policy")) faults.push(message.text());
    });
    await use(page);
    expect(faults).toEqual([]);
  },
});

/** The fragment of a problem; a fragment is returned as it is. */
export function fragmentOf(link) {
  return typeof link === "string" ? link : `problem=${encodeURIComponent(JSON.stringify(link))}`;
}

/** Waits until the picture is that of the last edit. `page` may be a frame. */
export function drawn(page) {
  return expect(page.locator(".stage")).toHaveAttribute("data-status", "drawn");
}

/** Loads a fragment or a problem afresh, without waiting for a picture. */
export async function visit(page, link = "") {
  await page.goto("about:blank");
  await page.goto(`index.html#${fragmentOf(link)}`);
}

/** Loads a fragment or a problem, and waits for its picture. */
export async function open(page, link = "") {
  await visit(page, link);
  await drawn(page);
}

export function control(page, name) {
  return page.locator(`[name="${name}"]`);
}

/** Fills text fields and chooses from menus, by their names. */
export async function enter(page, values) {
  for (const [name, value] of Object.entries(values)) {
    const field = control(page, name);
    const isMenu = await field.evaluate((node) => node.tagName === "SELECT");
    await field[isMenu ? "selectOption" : "fill"](String(value));
  }
}

export async function showChart(page, chart) {
  await control(page, `chart-${chart}`).click();
  await expect(control(page, `chart-${chart}`)).toHaveAttribute("aria-pressed", "true");
  await drawn(page);
}

/** Reads a number as the page prints it, as "−1.5×10⁻⁷". */
export function numberIn(text) {
  return Number.parseFloat(text.replace("×10", "e").normalize("NFKC").replaceAll("−", "-"));
}

/** Checks the value at the chosen point, which the page prints to eight digits. */
export async function expectValue(page, expected, share = 1e-7) {
  await drawn(page);
  const shown = numberIn(await page.locator('output[name="value"]').textContent());
  expect(Math.abs(shown - expected), `${shown} against ${expected}`).toBeLessThanOrEqual(
    share * Math.abs(expected),
  );
}

export function canvas(page) {
  return page.locator(".stage canvas");
}

/** A checksum of a canvas, and the number of its pixels that have a colour rather than a grey. */
export function pixelsOf(locator) {
  return locator.evaluate((node) => {
    // Reading the chart's own canvas often would change how the browser draws on it.
    const copy = new OffscreenCanvas(node.width, node.height).getContext("2d");
    copy.drawImage(node, 0, 0);
    const { data } = copy.getImageData(0, 0, node.width, node.height);
    let [checksum, coloured] = [0, 0];
    for (let i = 0; i < data.length; i += 4) {
      checksum = (checksum * 31 + data[i] + 3 * data[i + 1] + 7 * data[i + 2]) | 0;
      if (Math.abs(data[i] - data[i + 2]) > 50) coloured++;
    }
    return { checksum, coloured };
  });
}

/** The checksum of the main chart, once it is drawn. */
export async function picture(page) {
  await drawn(page);
  await page.evaluate(
    () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
  );
  const { checksum, coloured } = await pixelsOf(canvas(page));
  expect(coloured).toBeGreaterThan(300);
  return checksum;
}

/** The place in the window at shares of the main chart's width and height. */
export async function placeOnChart(page, across, down) {
  const { x, y, width, height } = await canvas(page).boundingBox();
  return [x + across * width, y + down * height];
}

export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 8 });
  await page.mouse.up();
}

/** Presses a button, and returns the bytes of the file that it gives. */
export async function downloaded(page, button) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: button }).click(),
  ]);
  return readFileSync(await download.path());
}

/** Presses Tab until `target` has the focus. */
export async function tabTo(page, target) {
  for (let presses = 0; presses < 120; presses++) {
    if (await target.evaluate((node) => node === document.activeElement)) return;
    await page.keyboard.press("Tab");
  }
  await expect(target).toBeFocused();
}

export async function expectNoViolation(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html)}`)).toEqual([]);
}
