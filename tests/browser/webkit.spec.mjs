// The main path and the embeds in WebKit, which every browser on an iPhone is.
import { BEYOND_BASIC, pageAnswer, selfContained, test } from "./hosts.mjs";
import { downloaded, expect, fragmentOf, numberIn, open, SINE_ROD } from "./support.mjs";
import { withWebKit } from "./webkit.mjs";

const ROD = { ...SINE_ROD, view: { time: 0.01, probe: { x: 0.25 } } };
const VALUE = Math.SQRT1_2 * Math.exp(-0.01 * Math.PI ** 2);

test.skip(process.platform !== "linux", "WebKitGTK runs on Linux");
test.slow();

const textOf = (browser, selector) =>
  browser.run((selector) => document.querySelector(selector)?.textContent ?? "", selector);

/** The value is right, and the chart is styled and has coloured pixels. */
async function expectPicture(browser, expected) {
  const shown = async () => numberIn(await textOf(browser, 'output[name="value"]'));
  await expect.poll(shown, { timeout: 60_000 }).toBeCloseTo(expected, 7);
  function coloured() {
    const canvas = document.querySelector(".stage canvas");
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((red, i) => i % 4 === 0 && Math.abs(red - data[i + 2]) > 50).length;
  }
  await expect.poll(() => browser.run(coloured)).toBeGreaterThan(300);
  expect(await browser.run(() => getComputedStyle(document.body).margin)).toBe("0px");
}

async function expectInFrame(browser, course, expected) {
  await browser.visit(course);
  const findFrame = () =>
    (document.querySelector("exact-heat")?.shadowRoot ?? document).querySelector("iframe");
  await browser.command("frame", { id: await browser.run(findFrame) });
  await expectPicture(browser, expected);
}

const frameOf = (address, more = "") =>
  `<iframe ${more} width="1100" height="700" src="${address}"></iframe>`;

test("WebKit solves a typed formula, reopens its link and opens a panel", async ({ hosts }) => {
  const { url, asked } = await hosts.copy();
  await withWebKit(async (browser) => {
    await browser.visit(`${url}#${fragmentOf(ROD)}&lang=en`);
    await expectPicture(browser, VALUE);
    expect(asked.filter((path) => path.includes("wasm"))).toEqual(["page.wasm"]);

    const field = await browser.command("element", {
      using: "css selector",
      value: "[name=initial]",
    });
    await browser.command(`element/${Object.values(field)[0]}/value`, { text: " + 3 sin(2 pi x)" });
    const sum = VALUE + 3 * Math.exp(-0.04 * Math.PI ** 2);
    await expectPicture(browser, sum);

    const address = () => browser.command("url");
    await expect.poll(async () => decodeURIComponent(await address())).toContain("sin(2 pi x)");
    await browser.visit(`${await address()}&panel=lesson`);
    await expectPicture(browser, sum);
    await expect.poll(() => textOf(browser, ".steps math")).not.toBe("");
  });
});

test("WebKit shows a frame, a sandboxed frame, the element and Canvas Files", async ({ hosts }) => {
  const [{ url }, canvas] = [await hosts.copy(), await hosts.canvasFiles()];
  const link = `index.html#${fragmentOf(BEYOND_BASIC.problem)}&lang=ja`;
  const element = `<script src="${url}exact-heat-element.js"></script>
    <exact-heat problem='${JSON.stringify(ROD)}'></exact-heat>`;
  await withWebKit(async (browser) => {
    await expectInFrame(browser, await hosts.course(element), VALUE);
    for (const frame of [
      frameOf(`${url}${link}&embed=sliders`),
      frameOf(`${canvas.url}${link}&embed=sliders`),
      frameOf(`${url}${link}&embed=page`, 'sandbox="allow-scripts"'),
    ]) {
      await expectInFrame(browser, await hosts.course(frame), BEYOND_BASIC.value);
    }
    await browser.run(() => document.querySelector("header .primary").click());
    await expect.poll(() => textOf(browser, "dialog h2")).toBe("共有");
    const corners = () => getComputedStyle(document.querySelector("dialog")).borderRadius;
    expect(await browser.run(corners)).toBe("12px");
  });
});

test("WebKit shows a page saved as one file, sandboxed and inlined too", async ({
  page,
  hosts,
}) => {
  await open(page, BEYOND_BASIC.problem);
  await page.getByRole("button", { name: "Share" }).click();
  const html = await downloaded(page, "Save as one HTML file");
  const { url } = await hosts.copy(() => pageAnswer(html));
  await withWebKit(async (browser) => {
    await browser.visit(url);
    await expectPicture(browser, BEYOND_BASIC.value);
    for (const frame of [
      frameOf(url, 'sandbox="allow-scripts"'),
      await selfContained(frameOf(url)),
    ]) {
      await expectInFrame(browser, await hosts.course(frame), BEYOND_BASIC.value);
    }
  });
});
