import assert from "node:assert/strict";
import { test } from "node:test";
import { downloadFrom, useSite } from "./support/harness.mjs";

const site = useSite();

/** The detection chart, once it has counts to show. */
async function openChart(t, options) {
  const page = await site.open(t, "#table", options);
  const canvas = page.getByRole("img", { name: /With λ = 2, of [1-9]/ });
  await canvas.waitFor();
  return { page, canvas, readout: page.locator(".chart-readout") };
}

test("values show under the mouse and the arrow keys, and a click takes no focus", async (t) => {
  const { page, canvas, readout } = await openChart(t);
  const { width, height } = await canvas.boundingBox();
  await canvas.click({ position: { x: width - 30, y: height / 2 } });
  await readout.getByText("Never detected").waitFor();
  assert.equal(await page.locator("canvas:focus").count(), 0);
  await page.mouse.move(0, 0);
  await readout.waitFor({ state: "hidden" });

  await canvas.press("ArrowRight");
  await canvas.press("ArrowRight");
  await readout.getByText("Detected at step 2").waitFor();
  await readout.getByRole("cell", { name: "13.89 %", exact: true }).waitFor();
  await canvas.press("Escape");
  await readout.waitFor({ state: "hidden" });
});

test("on a phone, a chart has the screen's pixels and a tap shows values", async (t) => {
  const phone = { viewport: { width: 360, height: 740 }, deviceScaleFactor: 3, hasTouch: true };
  const { page, canvas, readout } = await openChart(t, phone);
  const devicePixels = Math.round(3 * (await canvas.boundingBox()).width);
  assert.equal(await canvas.evaluate(({ width }) => width), devicePixels);
  await canvas.tap();
  const { x, width } = await readout.boundingBox();
  assert.ok(x >= 0 && x + width <= 360);
  await page.getByRole("heading", { level: 1 }).tap();
  await readout.waitFor({ state: "hidden" });
});

test("a chart exports as PNG and as SVG", async (t) => {
  const { page } = await openChart(t);
  const png = await downloadFrom(page.getByRole("button", { name: "PNG" }));
  assert.equal(png.bytes.toString("latin1", 1, 4), "PNG");
  assert.ok(png.bytes.readUInt32BE(16) > 2000);
  const svg = await downloadFrom(page.getByRole("button", { name: "SVG" }));
  const description = await page.evaluate(
    (text) =>
      new DOMParser().parseFromString(text, "image/svg+xml").querySelector("desc").textContent,
    svg.bytes.toString(),
  );
  assert.match(description, /unencrypted.*With λ = 16/);
});
