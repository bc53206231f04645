// The page saved as one HTML file.
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { BEYOND_BASIC, LEVELS, pageAnswer, SLIDING, selfContained, test } from "./hosts.mjs";
import { control, downloaded, drawn, enter, expect, expectValue, open } from "./support.mjs";

const TITLE = "</title></script><!-- $& \"銅\" <b>'bar'";
const ROD = { ...SLIDING.problem, title: TITLE };
const VALUE = SLIDING.value;

async function save(page, level) {
  await page.getByRole("button", { name: "Share" }).click();
  await page.getByLabel(level).check();
  return downloaded(page, "Save as one HTML file");
}

/** Opens it from a disk, with no network. Returns the list of what else it asks for. */
async function openOffline(page, html) {
  const [path, asked] = [test.info().outputPath(`${crypto.randomUUID()}.html`), []];
  const address = pathToFileURL(path).href;
  writeFileSync(path, html);
  await page.context().setOffline(true);
  page.on("request", (request) => asked.push(request.url()));
  await page.goto(address);
  return () => asked.filter((url) => !url.startsWith(address) && !/^(blob|data):/.test(url));
}

for (const [level, sliders, fields] of LEVELS) {
  test(`“${level}” works offline, and its title stays text`, async ({ page }) => {
    await open(page, ROD);
    const others = await openOffline(page, await save(page, level));
    await drawn(page);
    await expect(page.locator("h1")).toHaveText(TITLE);
    await expect(control(page, "slider-A")).toHaveCount(sliders);
    await expect(control(page, "initial")).toHaveCount(fields);
    if (sliders) await expectValue(page, VALUE);
    expect(others()).toEqual([]);
  });
}

test("it solves a problem that needs the full module", async ({ page }) => {
  await open(page, BEYOND_BASIC.problem);
  await openOffline(page, await save(page, "Chart with sliders"));
  await control(page, "slider-A").press("End");
  await expectValue(page, 3 * BEYOND_BASIC.value);
});

test("the whole page has its panels and languages, and saves itself again", async ({ page }) => {
  await open(page, ROD);
  const others = await openOffline(page, await save(page, "Whole page"));
  await page.getByRole("button", { name: "Worked solution" }).click();
  await expect(page.locator(".steps > li").first()).toBeVisible();
  await enter(page, { initial: "2 sin(pi x)", language: "ja" });
  await expect(page.getByRole("button", { name: "再生" })).toBeVisible();
  await enter(page, { language: "en" });
  const again = await save(page, "Chart with sliders");
  expect(others()).toEqual([]);
  expect(again.toString()).not.toContain(test.info().outputDir);
  await openOffline(page, again);
  await expectValue(page, 2 * VALUE);
  await expect(control(page, "initial")).toHaveCount(0);
});

test("it holds a problem that is too long for a link", async ({ page }) => {
  const points = Array.from({ length: 12_000 }, (_, i) => [i / 11_999, 7]);
  const insulated = { type: "insulated" };
  const problem = { ...ROD, initial: { points }, left: insulated, right: insulated };
  await open(page);
  await page.getByRole("button", { name: "Share" }).click();
  const buffer = Buffer.from(JSON.stringify(problem));
  await page
    .locator("dialog [type=file]")
    .setInputFiles({ name: "a.json", mimeType: "application/json", buffer });
  await expect(page.locator("h1")).toHaveText(TITLE);
  await openOffline(page, await save(page, "Chart with sliders"));
  await control(page, "slider-A").press("End");
  await expectValue(page, 7);
  await expect(page.locator(".banner")).toBeEmpty();
  await page.locator(".way-out").focus();
  await page.goto(await page.locator(".way-out").getAttribute("href"));
  await expect(control(page, "diffusivity")).toBeVisible();
  await expectValue(page, 7);
});

test("it is saved from Canvas Files, and works uploaded, sandboxed and inlined", async ({
  page,
  hosts,
}) => {
  const site = `${(await hosts.canvasFiles()).url}index.html`;
  await page.goto(`${site}?token=secret-42#problem=${encodeURIComponent(JSON.stringify(ROD))}`);
  const html = (await save(page, "Chart with sliders")).toString();
  expect(html).not.toContain("secret-42");
  const { url } = await hosts.copy(() => pageAnswer(html));
  const frame = (more = "") => `<iframe ${more} width="800" height="600" src="${url}"></iframe>`;
  for (const course of [frame(), frame('sandbox="allow-scripts"'), await selfContained(frame())]) {
    await page.goto(await hosts.course(course));
    await expectValue(page.frameLocator("iframe"), VALUE);
  }
  // Inlined, it has no address, so its way out leads to where it was saved.
  const wayOut = page.frameLocator("iframe").locator(".way-out");
  await wayOut.focus();
  expect((await wayOut.getAttribute("href")).split("#")[0]).toBe(site);
});
