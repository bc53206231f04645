// Each body, face and source, set up through the form and checked against a closed form.
import {
  canvas,
  control,
  drag,
  enter,
  expect,
  expectValue,
  numberIn,
  open,
  PRESETS,
  picture,
  placeOnChart,
  SINE_ROD,
  showChart,
  test,
} from "./support.mjs";

const { PI, cos, exp, sin, sqrt } = Math;
// From Abramowitz and Stegun, tables 7.1, 9.1 and 9.5.
const ERFC_1 = 1 - 0.8427007929;
const J0_ZERO = 2.4048255577;
const J1_ZERO = 3.8317059702;
const J1_AT_1 = 0.4400505857;

const CASES = {
  infinite: [{ initial: "exp(-x^2)", time: 2, "probe-x": 3 }, exp(-1) / 3],
  "semi-infinite": [{ initial: 0, "surface.value": 5, time: 1, "probe-x": 2 }, 5 * ERFC_1],
  cylinder: [
    {
      radius: J1_ZERO,
      height: "pi",
      initial: "J1(r) cos(theta) sin(z)",
      time: 0.5,
      "probe-r": 1,
      "probe-theta": 60,
      "probe-z": 1,
    },
    J1_AT_1 * cos(PI / 3) * sin(1) * exp(-1),
  ],
  "long-cylinder": [{ radius: J0_ZERO, initial: "J0(r)", time: 1, "probe-r": 0 }, exp(-1)],
  sphere: [
    { radius: 1, initial: 1, time: 0.3, "probe-r": 0 },
    2 * (exp(-0.3 * PI ** 2) - exp(-1.2 * PI ** 2) + exp(-2.7 * PI ** 2)),
  ],
};

/** The bodies that are a shape with an extent. */
const CHOICES = {
  infinite: { "extent-x": "endless" },
  "semi-infinite": { "extent-x": "half" },
  "long-cylinder": { body: "cylinder", "extent-z": "absent" },
};

for (const [body, [values, exact]] of Object.entries(CASES)) {
  test(`the ${body} body gives its closed form, and each of its charts its own picture`, async ({
    page,
  }) => {
    await open(page, SINE_ROD);
    await enter(page, CHOICES[body] ?? { body });
    await picture(page);
    for (const [name, value] of Object.entries(values)) {
      await enter(page, { [name]: value });
      await expect(page.locator(".stage")).not.toHaveAttribute("data-status", "busy");
    }
    await expectValue(page, exact);
    const tabs = await page
      .locator(".tabs button")
      .evaluateAll((all) => all.map(({ name }) => name));
    const pictures = new Set();
    for (const tab of tabs) {
      await showChart(page, tab.replace("chart-", ""));
      pictures.add(await picture(page));
    }
    expect(pictures.size).toBe(tabs.length);
  });
}

test("flux, convection, Robin and insulated faces reach their steady states", async ({ page }) => {
  await open(page, { ...SINE_ROD, view: { time: 1000, probe: { x: 0 } } });
  await enter(page, { "left.type": "flux", "left.value": 30, conductivity: 2 });
  await enter(page, { "right.type": "convection", "right.h": 10, "right.ambient": 20 });
  await expectValue(page, 20 + 30 / 10 + 30 / 2);
  await expect(page.locator(".facts")).toContainText("Biot number 5");
  await expect(page.locator(".sketch")).toContainText("Convection");
  await enter(page, { "right.type": "robin", "right.a": 2, "right.b": 1, "right.value": 5 });
  await expectValue(page, (5 + 15) / 2 + 15);
  await enter(page, { "left.type": "insulated", "right.type": "insulated" });
  await expectValue(page, 2 / PI);
});

test("a material, a source and heat generation build their parabola", async ({ page }) => {
  await open(page, { ...SINE_ROD, view: { time: 1e7, probe: { x: 0.5 } } });
  await page.getByText("Sources", { exact: true }).click();
  await enter(page, { source: 16 });
  await expectValue(page, 2);
  await page.locator("summary", { hasText: "Material" }).click();
  await enter(page, { source: "", material: "copper", generation: "8 kW/m³" });
  await expectValue(page, 1000 / 401);
  await expect(page.locator(".problem")).toContainText("Handbook figures at 300 K");
});

test("ageing says which convention is in use", async ({ page }) => {
  await open(page, { ...SINE_ROD, view: { time: 0.04 } });
  await page.locator("summary", { hasText: "Ageing" }).click();
  await enter(page, { "ageing.kind": "apparent", "ageing.exponent": 0.5, "ageing.age": 1 });
  await expectValue(page, exp(-PI * PI * sqrt(0.04)));
  await expect(page.locator(".notes")).toContainText("mean diffusivity from 0 to t");
  await enter(page, { "ageing.kind": "instantaneous" });
  await expectValue(page, exp(-PI * PI * 2 * sqrt(0.04)));
  await expect(page.locator(".notes")).toContainText("diffusivity at time t");
});

test("a point source shows its standard deviation and its area", async ({ page }) => {
  await open(page, "preset=infinite-point&view.time=2");
  await expect(page.locator(".notes")).toHaveText(/= 2 cm\. The area under the curve stays 100\./);
});

test("the chloride preset speaks of concentration, depth and years", async ({ page }) => {
  await open(page, "preset=chloride");
  await page.getByText("Show as a table").click();
  await expect(page.locator(".stage th").first()).toHaveText("Depth x (mm)");
  await expect(page.locator(".stage th").last()).toContainText("Chloride concentration C");
  await expect(page.locator(".timeline")).toContainText("years");
});

test("a click on the cylinder's disk chooses the point whose history is shown", async ({
  page,
}) => {
  await open(page, "preset=cylinder-hot-spot");
  await page.mouse.click(...(await placeOnChart(page, 0.25, 0.18)));
  await expect(control(page, "probe-theta")).not.toHaveValue("0");
  await expectValue(
    page,
    numberIn((await page.locator(".stage .tip").innerText()).split("u = ")[1]),
    1e-5,
  );
  const angle = await control(page, "probe-theta").inputValue();
  await expect(page.locator(".stage .tip")).toContainText(`θ = ${angle}°`);
  await showChart(page, "history");
  await expect(page.locator(".stage .legend")).toContainText(`θ = ${angle}°`);
});

test("the cut-away view turns by dragging and by arrow keys", async ({ page }) => {
  await open(page, "preset=cylinder-quench");
  const pictures = new Set([await picture(page)]);
  await drag(page, await placeOnChart(page, 0.5, 0.5), await placeOnChart(page, 0.6, 0.55));
  pictures.add(await picture(page));
  await canvas(page).press("ArrowLeft");
  pictures.add(await picture(page));
  expect(pictures.size).toBe(3);
  await expect(page).toHaveURL(/view\.turn=/);
});

test("values that miss the tolerance are called not exact, in an embedded chart too", async ({
  page,
}) => {
  const problem = {
    ...PRESETS["cylinder-cooling"],
    initial: "sin(1e9 z)",
    view: { time: 0.06 },
  };
  await open(page, `problem=${encodeURIComponent(JSON.stringify(problem))}&embed=chart`);
  await expect(page.locator(".warning")).toContainText("Not exact");
  await open(page, problem);
  await expect(page.locator('output[name="value"]')).toContainText("±");
});
