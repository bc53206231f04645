// Pasted input, and the notes on input that could have been meant otherwise.
import {
  control,
  drawn,
  enter,
  expect,
  expectNoViolation,
  expectValue,
  fragmentOf,
  open,
  PHONE,
  SINE_ROD,
  test,
} from "./support.mjs";

const VIEW = { time: 0, probe: { x: 0.3 } };
const DOUBTFUL = { ...SINE_ROD, length: 2, initial: "sin(πx/2L)", view: VIEW };

test("a note stands under its field, and its button applies the suggestion", async ({ page }) => {
  await open(page, { ...DOUBTFUL, initial: "x" });
  await expect(page.locator(".doubt")).toHaveCount(0);
  await enter(page, { initial: DOUBTFUL.initial });
  const note = page.locator(".field", { has: control(page, "initial") }).locator(".doubt");
  await expect(note).toContainText("only the first factor after the slash divides");
  await expect(control(page, "initial")).toHaveAccessibleDescription(/after the slash/);
  await expect(page.locator(".note-mark")).toBeHidden();
  await expectValue(page, Math.sin(0.3 * Math.PI));
  await expectNoViolation(page);

  await note.getByRole("button", { name: "Use sin(πx/(2L))" }).click();
  await expect(control(page, "initial")).toHaveValue("sin(πx/(2L))");
  await expect(control(page, "initial")).toBeFocused();
  await expect(note).toHaveCount(0);
  await expectValue(page, Math.sin((0.3 * Math.PI) / 4));
});

for (const [lang, words] of [
  ["en", "slash"],
  ["ja", "スラッシュ"],
  ["zh-Hant", "斜線"],
]) {
  test(`an embedded chart has a mark that opens its notes, in ${lang}`, async ({ page }) => {
    await page.setViewportSize(PHONE);
    await open(page, `${fragmentOf(DOUBTFUL)}&embed=chart&lang=${lang}`);
    await expect(page.locator(".doubt")).toBeHidden();
    await page.locator(".note-mark summary").click();
    await expect(page.locator(".doubt")).toContainText(words);
    await expect(page.locator(".doubt")).toBeInViewport({ ratio: 1 });
    await expectNoViolation(page);
    await page.locator(".doubt button").click();
    await expect(page.locator(".note-mark")).toBeHidden();
  });
}

test("a pasted formula is drawn, and a fault in one is marked as it was typed", async ({
  page,
}) => {
  await open(page, { ...DOUBTFUL, initial: "x" });
  await enter(page, { initial: String.raw`u(x,0) = \sin\frac{\pi x}{L}` });
  await expect(page.locator(".reading mfrac")).toHaveCount(1);
  await expectValue(page, Math.sin(0.15 * Math.PI));
  await enter(page, { initial: String.raw`\frac{𝑥}{𝑞}` });
  await expect(page.locator(".field mark")).toHaveText("𝑞");
});

test("a slider keeps its parameter's unit", async ({ page }) => {
  const parameters = { T0: { value: "212 °F", min: "32 °F", max: "302 °F" } };
  await open(page, { ...DOUBTFUL, initial: "T0", units: { value: "°C" }, parameters });
  await expectValue(page, 100);
  await control(page, "slider-T0").fill("122");
  await expect(control(page, "parameters.T0.value")).toHaveValue("122 °F");
  await expect(page.locator(".doubt")).toContainText("a temperature of 50");
  await expectValue(page, 50);
});

test("a problem file opens with comments, trailing commas or a legacy encoding", async ({
  page,
}) => {
  const file = (title) =>
    Buffer.concat([
      Buffer.from('// by hand\n{"body": "rod", /* m */ "length": 3, "diffusivity": 1, "title": "'),
      Buffer.from(title, "hex"),
      Buffer.from('",\n}'),
    ]);
  await open(page, SINE_ROD);
  for (const [bytes, title] of [
    ["41202f2f2062", "A // b"],
    ["57e4726d6520323020b043", "Wärme 20 °C"],
    ["93ba82cc965f82cc955c96ca", "銅の棒の表面"],
    ["bbc9b4ceaabab7c5abd7", "銅棒的溫度"],
  ]) {
    const dataTransfer = await page.evaluateHandle(
      (bytes) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], "rod.json"));
        return transfer;
      },
      [...file(bytes)],
    );
    await page.dispatchEvent("body", "drop", { dataTransfer });
    await expect(page.locator("h1")).toHaveText(title);
    await drawn(page);
  }
});
