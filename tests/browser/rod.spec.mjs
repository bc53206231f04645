// The main path: type a rod's problem, watch it, and come back to it by its link.
import {
  canvas,
  control,
  drag,
  drawn,
  enter,
  expect,
  expectValue,
  numberIn,
  open,
  picture,
  placeOnChart,
  SINE_ROD,
  showChart,
  test,
} from "./support.mjs";

const { PI, exp, sin, sqrt } = Math;

test("opens on the triangle, already drawn, with its method and error", async ({ page }) => {
  await page.goto("./");
  await picture(page);
  await expect(page).toHaveURL(/#preset=rod-triangle$/);
  await enter(page, { time: 1000, "probe-x": 40 });
  let sum = 0;
  for (let n = 1; n < 20; n += 2) sum += (800 / (n * PI) ** 2) * exp(-1158 * ((n * PI) / 80) ** 2);
  await expectValue(page, sum);
  await expect(page.locator(".method")).toHaveText(/ · \d+ terms? · error ≤ [\d.]+×10⁻/);
  await expect(page.locator(".facts")).toContainText("Fourier number 0.181");
  await expect(page.locator(".stage .legend")).toContainText("Steady state");
});

test("a typed formula is typeset and solved, and its link gives the same picture", async ({
  page,
  context,
}) => {
  await open(page);
  const before = await picture(page);
  await control(page, "initial").clear();
  await control(page, "initial").pressSequentially("20 + x/2 + 30 sin(2πx/L)");
  await enter(page, { "left.value": 20, "right.value": 60, time: 100, "probe-x": 10 });
  const exact = 25 + 30 * sin(PI / 4) * exp(-115.8 * (PI / 40) ** 2);
  await expectValue(page, exact);
  await expect(page.locator(".reading mfrac")).toHaveText(["x2", "2πxL"]);
  const after = await picture(page);
  expect(after).not.toBe(before);

  await expect(page).toHaveURL(/probe\.x=10/);
  const other = await context.newPage();
  await other.goto(page.url());
  await expectValue(other, exact);
  expect(await picture(other)).toBe(after);
  await page.reload();
  expect(await picture(page)).toBe(after);
});

test("Back and Forward step through problems, with their views", async ({ page }) => {
  await open(page);
  await showChart(page, "map");
  const first = await picture(page);
  await enter(page, { length: 30 });
  const second = await picture(page);
  await page.goBack();
  await expect(control(page, "length")).toHaveValue("80");
  expect(await picture(page)).toBe(first);
  await page.goForward();
  await expect(control(page, "length")).toHaveValue("30");
  expect(await picture(page)).toBe(second);
});

for (const chart of ["profiles", "animation", "map", "history"]) {
  test(`hovering over the ${chart} chart reads out a true value`, async ({ page }) => {
    await open(page, { ...SINE_ROD, view: { chart, time: 0.05, times: [0.1], probe: { x: 0.5 } } });
    await page.mouse.move(...(await placeOnChart(page, 0.4, 0.42)));
    const tip = page.locator(".stage .tip");
    await expect(tip).toContainText("u = ");
    const text = await tip.innerText();
    const read = (name) => numberIn(text.split(`${name} = `)[1] ?? "0.05");
    expect(read("u")).toBeCloseTo(sin(PI * read("x")) * exp(-PI * PI * read("t")), 4);
  });
}

test("play moves time on, pause holds it, and the slider sets it", async ({ page }) => {
  await open(page, { ...SINE_ROD, view: { chart: "animation", time: 0, end: 0.2 } });
  const start = await picture(page);
  await page.getByRole("button", { name: "Play" }).click();
  await expect
    .poll(async () => Number(await control(page, "time").inputValue()))
    .toBeGreaterThan(0.002);
  await page.getByRole("button", { name: "Pause" }).click();
  expect(await picture(page)).not.toBe(start);
  await expectValue(page, exp(-PI * PI * Number(await control(page, "time").inputValue())));
  await control(page, "time-slider").press("End");
  await expectValue(page, exp(-PI * PI * 0.2));
});

test("the time and the point take units and formulas", async ({ page }) => {
  await open(page, { ...SINE_ROD, diffusivity: 1e-3 });
  await enter(page, { time: "2 min", "probe-x": "L/6" });
  await page.keyboard.press("Enter");
  await expectValue(page, 0.5 * Math.exp(-0.12 * Math.PI ** 2));
  await expect(control(page, "time")).toHaveValue("120");
  await enter(page, { time: "2 kg" });
  await page.keyboard.press("Enter");
  await expect(page.locator(".banner")).toContainText("“kg” is a unit of the wrong kind");
  await enter(page, { time: 0 });
  await expectValue(page, 0.5);
});

test("a parameter's slider moves the solution", async ({ page }) => {
  await open(page, {
    ...SINE_ROD,
    initial: "A sin(pi x)",
    parameters: { A: 2 },
    view: { time: 0.1 },
  });
  const { x, y, width, height } = await control(page, "slider-A").boundingBox();
  await drag(page, [x + width / 2, y + height / 2], [x + width + 20, y + height / 2]);
  await expect(control(page, "parameters.A.value")).toHaveValue("4");
  await expectValue(page, 4 * exp(-PI * PI * 0.1));
});

test("an unknown name can be made a slider", async ({ page }) => {
  await open(page, { ...SINE_ROD, view: { time: 0.1 } });
  await enter(page, { initial: "B sin(pi x)" });
  await page.getByRole("button", { name: "Add a slider for B" }).click();
  await enter(page, { "parameters.B.value": "sqrt(2)" });
  await expectValue(page, sqrt(2) * exp(-PI * PI * 0.1));
});

/** The corners of a profile that has been drawn. */
async function corners(page) {
  await drawn(page);
  return JSON.parse(await control(page, "initial").inputValue());
}

async function startDrawing(page, problem) {
  await open(page, problem);
  await page.getByRole("button", { name: "Draw" }).click();
  await expect(page.locator(".notes")).toContainText("Drag a point");
}

test("a corner of the profile can be dragged", async ({ page }) => {
  await startDrawing(page, "preset=rod-triangle");
  await page.mouse.move(...(await placeOnChart(page, 0.49, 0.145)));
  await expect(page.locator(".stage .tip")).toContainText("u = 100");
  const { x, y } = await page.locator(".stage .marker").boundingBox();
  await drag(page, [x + 6, y + 6], [x - 150, y + 150]);
  const [left, [place, height], right, extra] = await corners(page);
  expect([left, right, extra]).toEqual([[0, 0], [80, 0], undefined]);
  expect([place < 35, height < 70]).toEqual([true, true]);
  await enter(page, { time: 0, "probe-x": place });
  await expectValue(page, height);
});

test.describe("on a dense touch screen", () => {
  test.use({ hasTouch: true, deviceScaleFactor: 3, viewport: { width: 360, height: 740 } });

  test("the chart has a pixel for each of the screen's", async ({ page }) => {
    await open(page);
    const density = await canvas(page).evaluate((node) => node.width / node.clientWidth);
    expect(density).toBeCloseTo(3, 1);
  });

  test("a finger draws the profile", async ({ page, context }) => {
    await startDrawing(page, { ...SINE_ROD, initial: 0 });
    const input = await context.newCDPSession(page);
    const [x, y] = await placeOnChart(page, 0.4, 0.1);
    for (let step = 0; step < 8; step++) {
      const type = step === 0 ? "touchStart" : "touchMove";
      await input.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: [{ x: x + 14 * step, y: y + 4 * step }],
      });
    }
    await input.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await expect
      .poll(async () => (await corners(page)).filter(([, u]) => u > 0.1).length)
      .toBeGreaterThan(3);
  });
});
