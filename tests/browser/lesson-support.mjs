// What the tests of the lesson, modes and questions panels share.
import { expect, expectNoViolation, fragmentOf, numberIn, open } from "./support.mjs";

/** u = Σ 400/(nπ) sin(nπx) exp(−n²π²t), over odd n. */
export const UNIFORM_ROD = { body: "rod", length: 1, diffusivity: 1, initial: 100 };

/** Opens a panel on a fragment or a problem, and returns it. */
export async function openPanel(page, name, link, language = "en") {
  await open(page, `${fragmentOf(link)}&panel=${name}&lang=${language}`);
  return page.locator(`.panel-${name}`);
}

/** Loads the page's own address afresh, as someone given the link would. */
export async function reopen(page, expected) {
  await expect.poll(() => decodeURIComponent(page.url())).toMatch(expected);
  await open(page, new URL(page.url()).hash.slice(1));
}

/** Waits for the first number in an element to be `expected`, to within `share` of it. */
export function expectNumber(locator, expected, share = 1e-5) {
  const miss = async () => {
    const text = await locator.textContent();
    return Math.abs(numberIn(text.replace(/^[^\d−]*/, "")) / expected - 1);
  };
  return expect.poll(miss, `${expected} is shown`).toBeLessThan(share);
}

/** A table's cell, by the heading of its row. */
export function cell(panel, heading, column = 0) {
  const row = panel.locator("tr", { has: panel.page().getByRole("rowheader", { name: heading }) });
  return row.first().getByRole("cell").nth(column);
}

/** No message is missing or half filled, and nothing makes the page wider than its window. */
export async function expectFinished(panel) {
  expect(await panel.textContent()).not.toMatch(
    /\b(lesson|modes|questions)\.[a-z]|\{\w+\}|\$|undefined|NaN/,
  );
  await expect(panel.locator("merror, .error:not(:empty)")).toHaveCount(0);
  const overflow = await panel.evaluate((node) =>
    Math.max(...[node, document.documentElement].map((box) => box.scrollWidth - box.clientWidth)),
  );
  expect(overflow).toBe(0);
}

export async function expectAccessible(page) {
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    await expectNoViolation(page);
  }
}
