// Bad input gets a message at its field; what was typed stays, and the page goes on working.
import {
  control,
  drawn,
  enter,
  expect,
  expectValue,
  open,
  picture,
  SINE_ROD,
  test,
  visit,
} from "./support.mjs";

const ROD = { ...SINE_ROD, view: { time: 0.1, probe: { x: 0.5 } } };
const VALUE = Math.exp(-0.1 * Math.PI ** 2);

/** The field, its text, what the message must say, and the marked span. */
const FAULTS = [
  ["length", "-2", /positive/],
  ["length", "5 kg", /wrong kind/, "kg"],
  ["initial", "2 sin(x", /never closed/, "("],
  ["initial", "1 + sinn(x)", /did you mean “sin/, "sinn"],
  ["initial", "sqrt(x-1)", /x = /, "sqrt(x-1)"],
  ["initial", "1/x", /x = /, "1/x"],
  ["initial", `${"(".repeat(10_000)}x${")".repeat(10_000)}`, /nested deeper/],
  ["right.value", "2 x", /unknown/, "x"],
];

for (const [name, text, reason, span] of FAULTS) {
  test(`${name} = ${text.slice(0, 16)}`, async ({ page }) => {
    await open(page, ROD);
    const [field, good] = [control(page, name), await control(page, name).inputValue()];
    await field.fill(text);
    await expect(field).toHaveAttribute("aria-invalid", "true");
    await expect(field).toHaveAccessibleDescription(reason);
    if (span) await expect(page.locator(".problem mark")).toHaveText(span);
    await expect(field).toHaveValue(text);
    await expect(page.locator(".stage canvas")).toHaveCSS("opacity", "0.3");
    await field.fill(good);
    await expectValue(page, VALUE);
    await expect(field).toHaveAccessibleDescription("");
  });
}

test("a link with a faulty field leads to it, even in a folded section", async ({ page }) => {
  await visit(page, { ...ROD, units: { length: "kg" } });
  await page.getByRole("button", { name: /field with an error/ }).click();
  await expect(control(page, "units.length")).toBeFocused();
  await enter(page, { "units.length": "m" });
  await expectValue(page, VALUE);
});

test("a misspelt field is named with its nearest, and can be removed", async ({ page }) => {
  await visit(page, { ...ROD, sorce: 1 });
  await expect(page.getByRole("alert")).toContainText(/“sorce” is unknown.*“source”/);
  await page.getByRole("button", { name: "Remove “sorce”" }).click();
  await expectValue(page, VALUE);
});

test("a damaged link says so, and stays in the address until the reader goes on", async ({
  page,
}) => {
  await visit(page, "v=1&body=rod&length=2&diffu");
  await expect(page.getByRole("alert")).toContainText("cut short");
  await expect(page).toHaveURL(/diffu$/);
  await page.getByRole("button", { name: "Go on with this example" }).click();
  await expect(page).toHaveURL(/#preset=rod-triangle$/);
  await expect(page.locator(".stage canvas")).toHaveCSS("opacity", "1");
});

test("fields of the wrong shape are refused, and the form still stands", async ({ page }) => {
  for (const fault of [
    { body: 7 },
    { left: [1] },
    { left: { type: "hot" } },
    { units: "cm" },
    { parameters: { a: null } },
    { ageing: 3 },
    { length: [1] },
    { decay: [] },
    { layers: 3 },
    { initial: { points: 1 } },
    { view: { times: {} } },
  ]) {
    await visit(page, { ...ROD, ...fault });
    await expect(page.locator(".field .error p, .banner p"), JSON.stringify(fault)).toBeVisible();
    await expect(control(page, "diffusivity")).toHaveValue("1");
  }
});

test("a browser without WebAssembly gets a message", async ({ page }) => {
  await page.addInitScript(() => delete globalThis.WebAssembly);
  await visit(page, "lang=ja");
  await expect(page.getByRole("alert")).toContainText("WebAssembly が必要");
});

test.describe("the worker", () => {
  /** Makes the page's worker run `code` before it solves a problem whose text holds 4242. */
  async function rig(page, code) {
    await open(page, ROD);
    await page.evaluate((code) => {
      const rigged = `addEventListener("message", ({ data }) => {
        if (data.values?.[0].includes("4242")) { postMessage({ started: true }); ${code} }
      });`;
      const source = new Blob([rigged, globalThis.exactHeatParts["workers/page"]]);
      globalThis.Worker = class extends Worker {
        constructor() {
          super(URL.createObjectURL(source));
        }
      };
    }, code);
    // The worker that is running goes without a word, as when the system ends it.
    await page.workers()[0].evaluate(() => close());
  }

  test("is replaced when it dies, with the input intact", async ({ page }) => {
    await rig(page, "");
    await enter(page, { initial: "3 sin(pi x)" });
    await expectValue(page, 3 * VALUE);
  });

  test("shows progress during long work, which a new edit or Stop cancels", async ({ page }) => {
    await rig(page, "for (;;);");
    await enter(page, { initial: 4242 });
    await expect(page.getByRole("progressbar")).toBeVisible();
    await enter(page, { initial: "2 sin(pi x)" });
    await expectValue(page, 2 * VALUE);
    await expect(page.getByRole("progressbar")).toBeHidden();
    await enter(page, { initial: 4242 });
    await page.getByRole("button", { name: "Stop" }).click();
    await expect(page.getByRole("alert")).toContainText("stopped");
  });

  test("that fails twice on one problem is reported, and the next problem is solved", async ({
    page,
  }) => {
    await rig(page, 'throw new Error("rigged")');
    await enter(page, { initial: 4242 });
    await expect(page.getByRole("alert")).toContainText("stopped unexpectedly");
    await expect(control(page, "initial")).toHaveValue("4242");
    await enter(page, { initial: "x" });
    await drawn(page);
    await picture(page);
  });
});
