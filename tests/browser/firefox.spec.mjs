// The main path in an ordinary Firefox. Playwright needs a build of its own, so Puppeteer drives it.
import { expect, test } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { firefoxOptions } from "../../scripts/browsers.mjs";
import { fragmentOf, numberIn, SINE_ROD } from "./support.mjs";

const textOf = (page, selector) =>
  page.evaluate((selector) => document.querySelector(selector)?.textContent ?? "", selector);
const pictureOf = (page) => page.$eval(".stage canvas", (canvas) => canvas.toDataURL());

function expectValue(page, expected) {
  const shown = async () => numberIn(await textOf(page, 'output[name="value"]'));
  return expect.poll(shown).toBeCloseTo(expected, 7);
}

test("Firefox solves a typed formula, reopens its link and fits a profile", async ({ baseURL }) => {
  const browser = await puppeteer.launch(firefoxOptions);
  try {
    const page = await browser.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    await page.setViewport({ width: 1400, height: 900 });
    const view = { time: 0.01, probe: { x: 0.25 } };
    await page.goto(`${baseURL}#${fragmentOf({ ...SINE_ROD, view })}&lang=en`);
    await expectValue(page, Math.SQRT1_2 * Math.exp(-0.01 * Math.PI ** 2));
    const before = await pictureOf(page);

    await page.$eval('[name="initial"]', (field) => {
      field.focus();
      field.select();
    });
    await page.keyboard.type("3 sin(2 pi x)");
    const secondMode = 3 * Math.exp(-0.04 * Math.PI ** 2);
    await expectValue(page, secondMode);
    await expect.poll(async () => (await pictureOf(page)) !== before).toBe(true);

    const address = () => page.evaluate(() => location.href);
    await expect.poll(async () => decodeURIComponent(await address())).toMatch(/sin\(2.pi.x\)/);
    const reopened = await browser.newPage();
    await reopened.goto(`${await address()}&panel=fit`);
    await expectValue(reopened, secondMode);

    // Shift_JIS goes through the browser's own decoder.
    const chooser = await reopened.waitForSelector('.fit input[type="file"]');
    await chooser.uploadFile(`${test.info().project.testDir}/../fit/files/shift-jis.csv`);
    await expect.poll(() => textOf(reopened, '[data-name="used"]')).toBe("8 of 8");
    expect(await textOf(reopened, ".fit-table")).toContain("表面からの深さ");
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});
