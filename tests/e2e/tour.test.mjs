import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { useSite } from "./support/harness.mjs";
import {
  computed,
  concludes,
  narrates,
  playsPast,
  press,
  SCENES,
  STILL,
  settled,
  watchWorkers,
} from "./support/stage.mjs";

const site = useSite();

test("the site opens on a moving loop, with real bytes and the paper's credit in view", async (t) => {
  const page = await site.open(t, "");
  await playsPast(page, -18);
  const logged = await page.locator(".bytes-log .sealed").allTextContents();
  assert.ok(logged.length > 1 && new Set(logged).size === logged.length);
  assert.match(await page.locator(".security").textContent(), /128-bit/);
  const credit = await page.getByText("Binfet").boundingBox();
  assert.ok(credit.y + credit.height <= page.viewportSize().height);
});

test("the first load is at most 480 KB gzipped", async (t) => {
  const responses = [];
  const page = await site.open(t, "", {
    prepare: (page) => page.on("response", (response) => responses.push(response)),
  });
  await playsPast(page, -20);
  const fetched = responses.filter((response) => response.url().startsWith("http"));
  assert.ok(fetched.some((response) => response.url().endsWith(".wasm.gz")));
  let size = 0;
  for (const response of fetched) size += gzipSync(await response.body()).length;
  t.diagnostic(`first load: ${size} bytes gzipped`);
  assert.ok(size <= 480_000, `the first load is ${size} bytes gzipped`);
});

test("the keyboard walks through every scene into the lab, and leaves no worker behind", async (t) => {
  const page = await site.open(t, "", { ...STILL, prepare: watchWorkers });
  await page.getByRole("link", { name: "Next" }).focus();
  for (const [index, scene] of SCENES.entries()) {
    await page.locator(`.stops [aria-current][href="#tour/${scene}"]`).waitFor();
    if (scene !== "conclusion") assert.ok((await page.locator(".equations math").count()) >= 2);
    await page.keyboard.press(index % 2 ? "Enter" : "ArrowRight");
  }
  await page.getByRole("region", { name: "Settings" }).waitFor();
  await computed(page);
  assert.ok(await page.evaluate(() => window.workers.every((worker) => !worker.isAlive)));
});

test("each scene's task has its effect", async (t) => {
  const page = await site.open(t, "#tour/loop", STILL);
  const go = (name) =>
    page.getByRole("navigation", { name: "Scenes" }).getByRole("link", { name }).click();
  const slide = (name, value) => page.getByRole("slider", { name }).fill(value);

  await computed(page);
  await press(page, "Follow the measurement");
  await narrates(page, "Measure");

  await go("Malleability");
  await slide("Number to add", "-3");
  await page.locator(".received strong", { hasText: "−2.43" }).waitFor();

  await go("Injection");
  await concludes(page, "Alarm at k = 1");
  await slide("Push on each pump", "0.1");
  await concludes(page, "No alarm");

  await go("Covert attack");
  await narrates(page, "Attack unseen");
  await slide("Model error", "-50");
  await concludes(page, "Alarm at");

  await go("Cooldown");
  await concludes(page, "Alarm at k = 10");
  await page.getByRole("radio", { name: "Active" }).check();
  await concludes(page, "Peak input 17.6");
  await slide("Length", "20");
  await concludes(page, /Peak input [12]\.\d, \d\.\d\s% of/);

  await go("Attack space");
  await page.locator(".entries.clear", { hasText: "0.984" }).waitFor();
  await page.getByRole("button", { name: "Encrypted model" }).click();
  await page.locator(".entries.sealed").first().waitFor();
  assert.equal(await page.locator(".entries.clear").count(), 0);

  await go("Verification");
  await narrates(page, "Attack caught");
  await page.getByRole("img", { name: "failed", exact: true }).first().waitFor();
  await page.getByRole("radio", { name: "Play the attacker" }).check();
  await page.locator(".game").waitFor();
});

test("the theme follows the system until the visitor picks one", async (t) => {
  const page = await site.open(t, "#tour/malleability", { colorScheme: "dark" });
  await settled(page);
  assert.equal(await page.getAttribute("body", "data-theme"), "dark");
  await press(page, "Switch theme");
  await page.reload();
  assert.equal(await page.getAttribute("body", "data-theme"), "light");
});

test("a browser without wasm SIMD is told so", async (t) => {
  const prepare = (page) =>
    page.addInitScript(() => {
      WebAssembly.validate = () => false;
    });
  const page = await site.open(t, "", { prepare });
  await page.getByRole("alert").filter({ hasText: "SIMD" }).waitFor();
});
