// Choosing a body and its faces: what is offered, what is drawn, and that nothing typed is lost.
import {
  control,
  drawn,
  enter,
  expect,
  expectNoViolation,
  expectValue,
  open,
  SINE_ROD,
  test,
  visit,
} from "./support.mjs";

const { PI, exp, log } = Math;

const facesOf = (page) =>
  page.locator(".face select").evaluateAll((all) => all.map(({ name }) => name.split(".")[0]));
const optionsOf = (page, name) =>
  control(page, name)
    .locator("option")
    .evaluateAll((all) => all.map(({ value }) => value));
const equationOf = async (page) =>
  (await page.locator(".equation").textContent()).normalize("NFKC");

test("a few shapes and their extents give every body, with its faces in form and sketch", async ({
  page,
}) => {
  await open(page, SINE_ROD);
  expect((await optionsOf(page, "body")).length).toBeLessThanOrEqual(6);
  for (const [choices, faces] of [
    [{ "extent-x": "half" }, "surface"],
    [{ "extent-x": "endless" }, ""],
    [{ body: "ring" }, ""],
    [{ body: "rectangle" }, "left right bottom top"],
    [{ "extent-y": "endless" }, "left right"],
    [{ "extent-x": "half", "extent-y": "half" }, "left bottom"],
    [
      { body: "box", "extent-x": "finite", "extent-z": "finite" },
      "left right front back bottom top",
    ],
    [{ body: "cylinder", "extent-z": "half" }, "side bottom"],
    [{ "extent-r": "range", "extent-z": "absent" }, "inner side"],
    [{ "extent-r": "outside" }, "inner"],
    [{ body: "sphere", "extent-r": "range" }, "inner surface"],
  ]) {
    await enter(page, choices);
    await drawn(page);
    expect((await facesOf(page)).join(" ")).toBe(faces);
    await expect(page.locator(".sketch .shape")).toBeVisible();
    const labels = await page.locator(".face > .inline label").allTextContents();
    await expect(page.locator(".sketch g > text:not(.kind)")).toHaveText(labels);
  }
  await expectNoViolation(page);
});

test("the bodies of released links appear as a shape with an extent", async ({ page }) => {
  for (const [preset, shown] of Object.entries({
    "infinite-box": { body: "rod", "extent-x": "endless" },
    chloride: { body: "rod", "extent-x": "half", "surface.value": "C0" },
    wire: { body: "cylinder", "extent-r": "finite", "extent-z": "absent", radius: "1.5" },
  })) {
    await open(page, `preset=${preset}`);
    for (const [name, value] of Object.entries(shown)) {
      await expect(control(page, name)).toHaveValue(value);
    }
  }
});

test("a tour of other bodies and types of face loses nothing", async ({ page }) => {
  await open(page, "preset=rod-triangle");
  const typed = { length: "60 cm", "left.value": "7", "right.h": "3", "right.ambient": "5 + t" };
  await enter(page, { "right.type": "mass-transfer", ...typed });
  typed.initial = await control(page, "initial").inputValue();
  await enter(page, { "right.type": "insulated" });
  await enter(page, { "right.type": "mass-transfer", "extent-x": "half" });
  await expect(control(page, "surface.value")).toHaveValue("7");
  for (const body of ["sphere", "ring", "rod"]) await enter(page, { body });
  await enter(page, { "extent-x": "finite" });
  await drawn(page);
  for (const [name, value] of Object.entries({ ...typed, "parameters.K.value": "100" })) {
    await expect(control(page, name)).toHaveValue(value);
  }
});

test("a face goes while its end is typed as infinite, and comes back", async ({ page }) => {
  await open(page, { ...SINE_ROD, initial: 0, right: { type: "fixed", value: 4 } });
  await control(page, "length").fill("");
  await control(page, "length").pressSequentially("infinity");
  await expect(control(page, "length")).toHaveValue("infinity");
  await drawn(page);
  expect(await facesOf(page)).toEqual(["left"]);
  await enter(page, { length: 2 });
  await expect(control(page, "right.value")).toHaveValue("4");
});

test("a pipe's radii are typed as a range, and an error marks the end at fault", async ({
  page,
}) => {
  await open(page, { body: "long-cylinder", radius: 4, diffusivity: 1 });
  await enter(page, { "extent-r": "range", "radius.0": 1, "inner.value": 10, "radius.1": "4 kg" });
  await expect(control(page, "radius.1")).toHaveAttribute("aria-invalid", "true");
  await enter(page, { "radius.1": 8 });
  await drawn(page);
  await enter(page, { time: 1000, "probe-r": 2 });
  await expectValue(page, (10 * log(8 / 2)) / log(8));
});

test("a plate takes a diffusivity for each direction", async ({ page }) => {
  const plate = { body: "rectangle", length: 1, height: 2, diffusivity: 1 };
  const view = { time: 0.1, probe: { x: 0.5, y: 1 } };
  await open(page, { ...plate, initial: "sin(pi x) sin(pi y/2)", view });
  await page.locator("summary", { hasText: "Material" }).click();
  await control(page, "directions").check();
  await enter(page, { "diffusivity.1": 8 });
  await expectValue(page, exp(-0.1 * PI ** 2 * (1 + 8 / 4)));
  expect(await equationOf(page)).toContain("+κy∂2u∂y2");
  await control(page, "directions").uncheck();
  await control(page, "directions").check();
  await expect(control(page, "diffusivity.1")).toHaveValue("8");
});

test("decay and drift enter the equation and the solution, and drift offers an inlet", async ({
  page,
}) => {
  await open(page, { ...SINE_ROD, view: { time: 0.1, probe: { x: 0.5 } } });
  expect(await equationOf(page)).toBe("∂u∂t=κ∂2u∂x2");
  expect(await optionsOf(page, "left.type")).not.toContain("inlet");
  await page.locator("summary", { hasText: "Decay and drift" }).click();
  await enter(page, { "decay.rate": 3 });
  await expectValue(page, exp(-0.1 * (PI ** 2 + 3)));
  await enter(page, { "decay.ambient": 2, velocity: 1 });
  expect(await equationOf(page)).toBe("∂u∂t=κ∂2u∂x2−v∂u∂x−λ(u−ua)");
  await enter(page, { "left.type": "inlet", "left.value": 2, "right.type": "insulated" });
  await drawn(page);
  await enter(page, { time: 100 });
  await expectValue(page, 2);
});

test("no conductivity is made up: heat asks for one, and mass needs none", async ({ page }) => {
  await open(page, { ...SINE_ROD, diffusivity: 2, view: { time: 1000, probe: { x: 0 } } });
  await enter(page, { "left.type": "flux" });
  await expect(control(page, "conductivity")).toHaveAttribute("aria-invalid", "true");
  await expect(control(page, "conductivity")).toHaveValue("");
  await enter(page, { "left.type": "mass-flux", "left.value": 6 });
  await expectValue(page, 3);
  await enter(page, { "left.value": "5 delta(t - 1)", "right.type": "insulated" });
  await expectValue(page, 5 + 2 / PI);
});

test("the first picture loads no part of the form", async ({ page }) => {
  const asked = [];
  page.on("request", (request) => asked.push(request.url()));
  await visit(page, "preset=chloride");
  await drawn(page);
  expect(asked.filter((address) => /parts\/.*form/.test(address))).toEqual([]);
});
