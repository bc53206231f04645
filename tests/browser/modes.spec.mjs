// The table and bars of modes, and partial sums.
import {
  cell,
  expectAccessible,
  expectFinished,
  expectNumber,
  openPanel,
  reopen,
  UNIFORM_ROD,
} from "./lesson-support.mjs";
import {
  control,
  downloaded,
  expect,
  LANGUAGES,
  PHONE,
  picture,
  pixelsOf,
  tabTo,
  test,
} from "./support.mjs";

const ROD = { ...UNIFORM_ROD, view: { time: 0.1, end: 1 } };

test("modes are listed with their numbers, and choosing one draws it", async ({ page }) => {
  const panel = await openPanel(page, "modes", ROD);
  const third = (column) => cell(panel, "Draw mode 3", column);
  await expectNumber(third(0), 3 * Math.PI);
  await expectNumber(third(1), 400 / (3 * Math.PI));
  await expectNumber(third(2), 1 / (9 * Math.PI ** 2), 5e-3);
  await expect(cell(panel, "Draw mode 2", 1)).toHaveText("0");

  await expect(page.locator(".stage .legend")).toContainText("Partial sum");
  const before = await picture(page);
  await panel.getByRole("button", { name: "Draw mode 1", exact: true }).click();
  const drawing = panel.getByRole("img", { name: "Mode 1" });
  await expect.poll(async () => (await pixelsOf(drawing)).coloured).toBeGreaterThan(300);
  await expect(page.locator(".stage .legend")).toContainText("Mode 1");
  expect(await picture(page)).not.toBe(before);

  await panel.getByRole("button", { name: "Show more modes" }).click();
  await panel.getByRole("button", { name: "Draw mode 20" }).click();
  await reopen(page, /mode\W+20/);
  await expect(panel).toContainText("Mode 20 has the coefficient 0");
});

test("the error of a partial sum is that of the terms left out", async ({ page }) => {
  const panel = await openPanel(page, "modes", ROD);
  const [terms, time] = ["Terms", "Time"].map((name) => panel.getByRole("slider", { name }));
  const worst = panel.locator(".worst");
  await terms.fill("1");
  await expectNumber(worst, (400 / (3 * Math.PI)) * Math.exp(-0.9 * Math.PI ** 2), 5e-3);

  // At the start, the sum is 0 at an end where the profile is 100, however many terms it has.
  await time.fill("0");
  await terms.fill("40");
  await expect(page.locator(".stage .legend")).toContainText("Partial sum, N = 40");
  await expectNumber(worst, 100);
  await time.fill("40");
  await expect(worst).toContainText("The two agree to within");
});

test("the main chart makes room for the Gibbs overshoot, and then holds still", async ({
  page,
}) => {
  const view = { time: 0, end: 1, chart: "animation" };
  const panel = await openPanel(page, "modes", { ...UNIFORM_ROD, view });
  await panel.getByRole("slider", { name: "Terms" }).fill("21");
  await expect(page.locator(".stage .legend")).toContainText("N = 21");
  async function ticks() {
    await page.getByRole("button", { name: "Share" }).click();
    const svg = String(await downloaded(page, "SVG"));
    await page.keyboard.press("Escape");
    return [...svg.matchAll(/text-anchor="end".*>(\d+)</g)].map((match) => Number(match[1]));
  }
  // The overshoot is about 9 % of the odd extension's jump of 200.
  const atStart = await ticks();
  expect(Math.max(...atStart)).toBeGreaterThanOrEqual(110);
  await panel.getByRole("slider", { name: "Time" }).fill("60");
  await expect(panel.locator(".worst")).toContainText("The two agree");
  expect(await ticks()).toEqual(atStart);
});

test("a box has three indices", async ({ page }) => {
  const box = { ...UNIFORM_ROD, body: "box", width: 1, height: 2, view: { time: 0.1, end: 1 } };
  const panel = await openPanel(page, "modes", box);
  await expectNumber(cell(panel, "Draw mode 1, 1, 1", 0), 1.5 * Math.PI);
  await expectNumber(cell(panel, "Draw mode 1, 1, 3", 1), (100 * (4 / Math.PI) ** 3) / 3);
  await panel.getByRole("button", { name: "Draw mode 1, 1, 3" }).click();
  await expect(panel.getByRole("img", { name: "Mode 1, 1, 3" })).toBeVisible();
  await expect(panel.locator(".worst")).not.toBeEmpty();
  await expectFinished(panel);
});

test("a mode that grows has a negative rate", async ({ page }) => {
  const panel = await openPanel(page, "modes", { ...ROD, decay: -12 });
  await expect(cell(panel, "Draw mode 1", 0)).toHaveText("−2.1304");
  await expect(cell(panel, "Draw mode 1", 2)).toContainText("grows");
  await expectNumber(cell(panel, "Draw mode 2", 0), 4 * Math.PI ** 2 - 12);
});

test("a strip has none, and the questions know a plate's places", async ({ page }) => {
  const plate = { ...UNIFORM_ROD, body: "rectangle", height: 2 };
  const modes = await openPanel(page, "modes", { ...plate, length: "inf" });
  await expect(modes).toContainText("endless in some direction");
  await expect(modes.getByRole("button", { name: "Show the spectrum" })).toBeHidden();
  const questions = await openPanel(page, "questions", plate);
  await questions.getByLabel("Place", { exact: true }).selectOption("top");
  await expect(questions.getByLabel("y of the place")).toHaveValue("2");
  await expect(questions.getByLabel("x of the place")).toHaveValue("0.5");
});

test("an unbounded body says why it has none", async ({ page }) => {
  const panel = await openPanel(page, "modes", "preset=infinite-box");
  await expect(panel).toContainText("no ends to pick out single modes");
  await panel.getByRole("button", { name: "Show the spectrum" }).click();
  await expect(control(page, "chart-spectrum")).toHaveAttribute("aria-pressed", "true");
});

for (const language of LANGUAGES) {
  test(`every bounded body reads whole on a phone in ${language}`, async ({ page }) => {
    await page.setViewportSize(PHONE);
    for (const preset of ["rod-heater", "sphere-egg", "long-cylinder-halves", "cylinder-mode"]) {
      const panel = await openPanel(page, "modes", `preset=${preset}`, language);
      await expect(panel.locator(".list tbody tr")).toHaveCount(12);
      await expect(panel.locator(".worst")).not.toBeEmpty();
      await expectFinished(panel);
    }
  });
}

test("it works by keyboard on a phone, and axe finds nothing", async ({ page }) => {
  await page.setViewportSize(PHONE);
  const panel = await openPanel(page, "modes", ROD);
  await tabTo(page, panel.getByRole("slider", { name: "Terms" }));
  await page.keyboard.press("ArrowRight");
  await expect(panel).toContainText("Partial sum, N = 6");
  await tabTo(page, panel.getByRole("img", { name: "The coefficient of each mode" }));
  for (const key of ["ArrowRight", "ArrowRight", "ArrowRight", "Enter"]) {
    await page.keyboard.press(key);
  }
  await expect(panel.getByRole("button", { pressed: true })).toHaveText("3");
  await tabTo(page, panel.getByRole("button", { name: "Draw mode 5" }));
  await page.keyboard.press("Space");
  await expect(panel.getByRole("img", { name: "Mode 5" })).toBeVisible();
  await expectAccessible(page);
});
