// The layers' editor, checked against resistances in series.
import {
  control,
  drawn,
  enter,
  expect,
  expectNoViolation,
  expectValue,
  open,
  PHONE,
  SINE_ROD,
  test,
  visit,
} from "./support.mjs";

const STEADY = { left: { type: "fixed", value: 10 }, view: { time: 1e4, probe: { x: 0.5 } } };
const layersOf = (...pairs) =>
  pairs.map(([thickness, diffusivity]) => ({ thickness, diffusivity }));
const WALL = { body: "rod", layers: layersOf([1, 1], [3, 2]), ...STEADY };

const widthsOf = (page) =>
  page.locator(".sketch .band").evaluateAll((all) => all.map((band) => band.getBBox().width));

test("layers are added, sized, moved and removed beside a sketch to scale", async ({ page }) => {
  await open(page, { ...SINE_ROD, initial: 0, ...STEADY });
  await page.locator("summary", { hasText: "Material and layers" }).click();
  await control(page, "add-layer").click();
  await expect(control(page, "layers.1.material")).toBeFocused();
  await enter(page, { "layers.1.thickness": 3, "layers.1.diffusivity": 2 });
  await expectValue(page, 10 * (1 - 0.5 / 2.5));
  const [first, second] = await widthsOf(page);
  expect(second / first).toBeCloseTo(3, 3);

  await control(page, "layer-up-1").press("Enter");
  await expect(control(page, "layer-down-0")).toBeFocused();
  await expectValue(page, 10 * (1 - 0.25 / 2.5));
  await control(page, "layer-remove-1").click();
  await expect(control(page, "diffusivity")).toHaveValue("2");
  await expectValue(page, 10 * (1 - 0.5 / 3));
});

test("a contact resistance is folded away, and an error or a note appears by its field", async ({
  page,
}) => {
  await page.setViewportSize(PHONE);
  await open(page, WALL);
  await page.getByRole("group", { name: "Layer 2" }).locator("summary").click();
  await enter(page, { "layers.1.resistance": 2.5 });
  await expectValue(page, 10 * (1 - 0.5 / 5));
  await expectNoViolation(page);
  await enter(page, { "layers.0.thickness": -1 });
  await expect(control(page, "layers.0.thickness")).toHaveAccessibleDescription(/positive/);
  await enter(page, { "layers.0.thickness": "" });
  await expect(control(page, "layers.0.thickness")).not.toHaveAccessibleDescription(/positive/);
  await expect(control(page, "layers.0.thickness")).toHaveAttribute("aria-invalid", "true");
  await enter(page, { "layers.0.thickness": 1, "layers.1.initial": "x/2L" });
  await expect(page.getByRole("group", { name: "Layer 2" }).locator(".doubt")).toBeVisible();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
});

test("a link's faulty layer is marked, even in a fold", async ({ page }) => {
  await visit(page, { ...WALL, layers: [WALL.layers[0], { ...WALL.layers[1], partition: 0 }] });
  await expect(control(page, "layers.1.partition")).toBeVisible();
  await expect(control(page, "layers.1.partition")).toHaveAttribute("aria-invalid", "true");
  await expect(page.locator(".banner")).toBeEmpty();
});

test("layers follow the body's ends, and outlast a body that takes none", async ({ page }) => {
  await open(page, WALL);
  for (const choice of [
    { "extent-x": "half" },
    { "extent-x": "endless" },
    { "extent-x": "finite" },
    { body: "sphere" },
    { "extent-r": "range" },
    { body: "ring" },
    { body: "rod" },
  ]) {
    await enter(page, choice);
    await drawn(page);
  }
  await expect(control(page, "layers.0.thickness")).toHaveValue("1");
  await expect(control(page, "layers.1.diffusivity")).toHaveValue("2");
  await enter(page, { time: 1e4, "probe-x": 0.5 });
  await expectValue(page, 10 * (1 - 0.5 / 2.5));
});

test("a hundred layers are drawn, and no more are offered", async ({ page }) => {
  await open(page, { ...WALL, layers: layersOf(...Array(99).fill([0.01, 1])) });
  await control(page, "add-layer").click();
  await expectValue(page, 5);
  await expect(page.locator(".sketch .band")).toHaveCount(100);
  await expect(control(page, "add-layer")).toHaveCount(0);
});
