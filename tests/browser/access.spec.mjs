// For everyone: languages, phones, keyboards, screen readers and input methods.
import {
  control,
  drawn,
  enter,
  expect,
  expectNoViolation,
  expectValue,
  LANGUAGES,
  numberIn,
  open,
  PHONE,
  PRESETS,
  SINE_ROD,
  showChart,
  tabTo,
  test,
  visit,
} from "./support.mjs";

const ROD = { ...SINE_ROD, view: { time: 0.1, times: [0.2] } };
const VALUE = Math.exp(-0.1 * Math.PI ** 2);

function unfold(page) {
  return page
    .locator("details")
    .evaluateAll((all) => all.map((fold) => fold.toggleAttribute("open", true)));
}

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing in ${colorScheme} mode`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await open(page, "preset=cylinder-quench");
    await unfold(page);
    await expectNoViolation(page);
    await open(page, "preset=cylinder-mode");
    await expectNoViolation(page);
    await open(page, "preset=chloride&embed=sliders");
    await expectNoViolation(page);
    await open(page);
    for (const name of ["Examples", "Share"]) {
      await page.getByRole("button", { name }).click();
      await expect(page.getByRole("dialog")).toBeVisible();
      await expectNoViolation(page);
      await page.keyboard.press("Escape");
    }
    await enter(page, { initial: "2 q x" });
    await expect(page.locator("mark")).toBeVisible();
    await expectNoViolation(page);
  });
}

for (const language of LANGUAGES) {
  test(`in ${language}, every preset fits 360 px and shows no message's key`, async ({ page }) => {
    await page.setViewportSize(PHONE);
    await open(page, `lang=${language}`);
    await expect(page.locator("html")).toHaveAttribute("lang", language);
    for (const name of Object.keys(PRESETS).reverse()) {
      const title = await page.title();
      await page.goto(`index.html#preset=${name}&lang=${language}`);
      await expect(page).not.toHaveTitle(title);
      await drawn(page);
      await unfold(page);
      await expect(page.locator(".stage th").first()).toBeVisible();
      expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(360);
      const tabs = await page
        .locator(".tabs")
        .evaluate((row) => [row.offsetHeight < 50, row.scrollWidth - row.clientWidth]);
      expect(tabs, `${name}: the tabs fit one line`).toEqual([true, 0]);
      expect(await page.locator("body").ariaSnapshot(), name).not.toMatch(
        /[a-z]{3}\.[a-z]|\{\w+\}|undefined|NaN/,
      );
    }
  });
}

for (const [locale, play] of [
  ["ja-JP", "再生"],
  ["zh-TW", "播放"],
  ["fr-FR", "Play"],
]) {
  test.describe(`a browser set to ${locale}`, () => {
    test.use({ locale });
    test("gets its language, or English", async ({ page }) => {
      await open(page);
      await expect(page.getByRole("button", { name: play })).toBeVisible();
    });
  });
}

test("on a phone the chart stays in sight while the form is edited", async ({ page }) => {
  await page.setViewportSize(PHONE);
  await open(page, ROD);
  const height = () => page.evaluate(() => document.documentElement.scrollHeight);
  const before = await height();
  await control(page, "right.value").evaluate((field) => field.scrollIntoView());
  await expect(page.locator(".stage canvas")).toBeInViewport({ ratio: 1 });
  expect(await height()).toBe(before);
  await control(page, "right.value").click();
});

test("a change of language keeps what was typed, and translates its error", async ({ page }) => {
  await visit(page, { ...ROD, initial: "sin(x" });
  await control(page, "language").selectOption("ja");
  await expect(control(page, "initial")).toHaveAccessibleDescription(/\p{Script=Hiragana}/u);
  await expect(control(page, "initial")).toHaveValue("sin(x");
  await expect(page).toHaveURL(/lang=ja/);
});

test("the keyboard alone edits the problem, moves the point and opens an example", async ({
  page,
}) => {
  await open(page, ROD);
  await tabTo(page, control(page, "probe-x-slider"));
  await page.keyboard.press("PageDown");
  await tabTo(page, control(page, "initial"));
  await page.keyboard.type("5 sin(pi x)");
  await expectValue(page, 5 * VALUE * Math.sin(0.4 * Math.PI));
  await tabTo(page, control(page, "left.type"));
  await page.keyboard.press("ArrowDown");
  await expect(control(page, "left.type")).toHaveValue("insulated");
  await expect(control(page, "left.type")).toBeFocused();
  await tabTo(page, page.getByRole("button", { name: "Examples" }));
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog")).toBeVisible();
  await tabTo(page, page.getByRole("button", { name: /One sine mode/ }));
  await page.keyboard.press("Enter");
  await expect(page.locator("h1")).toHaveText("One sine mode");
});

test("each chart has a table of its values", async ({ page }) => {
  await open(page, ROD);
  await page.getByText("Show as a table").click();
  const middle = page.locator(".stage tbody tr").nth(10).locator("td");
  await expect(middle.first()).toHaveText("0.5");
  expect(numberIn(await middle.last().textContent())).toBeCloseTo(VALUE, 5);
  for (const preset of ["infinite-box", "chloride", "cylinder-mode", "sphere-egg"]) {
    await open(page, `preset=${preset}`);
    await page.getByText("Show as a table").click();
    for (const tab of await page.locator(".tabs button").all()) {
      await showChart(page, (await tab.getAttribute("name")).replace("chart-", ""));
      await expect(page.locator(".stage caption").first()).toContainText(await tab.textContent());
      expect(await page.locator(".stage td").count()).toBeGreaterThan(20);
    }
  }
});

test("typing through an input method is not interrupted", async ({ page, context }) => {
  await open(page, { ...ROD, view: { ...ROD.view, play: true } });
  const [field, input] = [control(page, "initial"), await context.newCDPSession(page)];
  await field.selectText();
  for (const text of ["２", "２ｓｉ", "２ｓｉｎ（"]) {
    await input.send("Input.imeSetComposition", {
      text,
      selectionStart: text.length,
      selectionEnd: text.length,
    });
    const time = await control(page, "time").inputValue();
    await expect(control(page, "time")).not.toHaveValue(time);
    await expect(field).toHaveValue(text);
    await expect(field).not.toHaveAttribute("aria-invalid");
  }
  await input.send("Input.insertText", { text: "２ｓｉｎ（πｘ）" });
  await expect(field).toHaveValue("２ｓｉｎ（πｘ）");
  await enter(page, { time: "０．１" });
  await expectValue(page, 2 * VALUE);
});
