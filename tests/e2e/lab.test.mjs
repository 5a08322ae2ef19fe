import assert from "node:assert/strict";
import { test } from "node:test";
import { downloadFrom, useSite } from "./support/harness.mjs";
import {
  choose,
  computed,
  concludes,
  distanceFrom,
  figure,
  narrates,
  pick,
  playsPast,
  press,
  restsAt,
  STILL,
  savedRows,
  scrubber,
  shownStep,
  watchWorkers,
} from "./support/stage.mjs";

const site = useSite();

test("a visitor sees injection detected, the covert attack unseen, and verification catch it", async (t) => {
  const page = await site.open(t, "#lab/tank-covert", STILL);
  await choose(page, "Attack", "Plain injection");
  await concludes(page, "Alarm at k = 1");

  await choose(page, "Attack", "Covert");
  await concludes(page, "No alarm");
  assert.ok(distanceFrom("tank-covert", await savedRows(page)) < 1e-6);
  await scrubber(page).fill("5");
  await page
    .getByRole("img", { name: "outputs are 1.00, 0.92, and the controller receives 0.57, 0.60" })
    .waitFor();
  const unverifiedSize = await figure(page, "Request");

  await choose(page, "Verification", "λ = 16");
  await narrates(page, "Attack caught");
  const last = (await savedRows(page)).at(-1);
  assert.deepEqual([last.verdict, last.u1], ["rejected", ""]);
  assert.equal(await figure(page, "Request"), unverifiedSize);
});

test("the cooldown and the model's error decide whether the detector fires", async (t) => {
  const page = await site.open(t, "#lab/tank-covert", STILL);
  await pick(page, "None");
  await concludes(page, "Alarm at k = 10");
  await pick(page, "Passive");
  await concludes(page, "No alarm");
  await pick(page, "Active");
  await page.getByRole("slider", { name: "Length" }).fill("20");
  await restsAt(page, 36);
  const rows = await savedRows(page);
  const hidden = (k) =>
    rows.filter((row) => Number(row.k) === k).map(({ y1, yc1 }) => Math.abs(y1 - yc1))[0];
  assert.ok(hidden(25) > 1e-3 && hidden(26) < 1e-6, "the attack ends exactly 20 steps after k = 6");

  await page.getByRole("slider", { name: "Length" }).fill("4");
  await page.getByRole("slider", { name: "Model error" }).fill("20");
  await concludes(page, "Alarm at");
  await page.getByRole("slider", { name: "Model error" }).fill("1");
  await concludes(page, "No alarm");
});

test("the transport steps, scrubs, plays and pauses", async (t) => {
  const page = await site.open(t, "#lab/tank-covert", STILL);
  await restsAt(page, 30);
  await press(page, "Reset");
  await restsAt(page, -20);
  await press(page, "Next step");
  await restsAt(page, -19);
  await computed(page);
  await scrubber(page).fill("-10");
  await restsAt(page, -10);
  await choose(page, "Speed", "1 step/s");
  await press(page, "Play");
  await playsPast(page, -10);
  await press(page, "Pause");
  const paused = await shownStep(page);
  await page.waitForTimeout(1500);
  assert.equal(await shownStep(page), paused);
  await choose(page, "Speed", "Fastest");
  await press(page, "Play");
  await restsAt(page, 30);
});

test("a verified step goes through nine phases, and the diagram follows", async (t) => {
  const page = await site.open(t, "#lab/tank-verified", STILL);
  await computed(page);
  await scrubber(page).fill("0");
  const [names, dimmed] = [[], []];
  for (let phase = 0; phase < 9; phase++) {
    await press(page, "Next phase");
    names.push(await page.locator(".narration .badge").textContent());
    dimmed.push(await page.locator(".diagram .pending").count());
  }
  assert.equal(
    names.join(" "),
    "Measure Shuffle Encrypt Send Evaluate Return Decrypt Check Actuate",
  );
  assert.ok(
    dimmed.every((count, phase) => count > (dimmed[phase + 1] ?? -1)),
    `dimmed: ${dimmed}`,
  );
  await press(page, "Next phase");
  await restsAt(page, 1);
});

test("the encrypted-model attacker holds ciphertext, and its cost stands beside the other's", async (t) => {
  const page = await site.open(t, "#lab/tank-covert-encrypted", STILL);
  await concludes(page, "No alarm");
  assert.match(await page.locator(".entries.sealed").first().textContent(), /^[0-9a-f]{32}$/);
  assert.match(await page.locator(".iterations strong").textContent(), /^(\d+) of \1$/);
  const [left, depth] = (await page.locator(".levels strong").textContent())
    .split(" of ")
    .map(Number);
  assert.ok(left < depth / 2);
  assert.match(await page.locator(".bounds").textContent(), /^\[10⁻⁸, 10⁻¹\]$/);
  await page.getByRole("row", { name: /^Time, measured [\d.]+\sm?s [\d.]+\sm?s$/ }).waitFor();
  await page.getByRole("row", { name: /^Rotations 0 [1-9]/ }).waitFor();
});

test("a cancelled run and a dead worker each leave a message and a working page", async (t) => {
  const page = await site.open(t, "#lab/tank-passive-cooldown", {
    ...STILL,
    prepare: watchWorkers,
  });
  await pick(page, "Full");
  await page.locator(".security", { hasText: /128-bit secure.*N\s=\s2¹⁷/ }).waitFor();
  await press(page, "Cancel");
  await page.getByText("Cancelled.").waitFor();
  assert.ok(await page.evaluate(() => window.workers.every((worker) => !worker.isAlive)));

  const [worker] = await Promise.all([page.waitForEvent("worker"), press(page, "Run again")]);
  await worker.evaluate(() => {
    setTimeout(() => {
      throw new RangeError("out of memory");
    });
  });
  await page.getByRole("alert").filter({ hasText: "out of memory" }).waitFor();
  await pick(page, "Reduced");
  await concludes(page, "No alarm");
  assert.equal(await page.getByRole("alert").count(), 0);
});

test("an impossible setting names its field, and can be taken back", async (t) => {
  const page = await site.open(t, "#lab/tank-covert", STILL);
  await choose(page, "Attack", "Bias below ε");
  await page
    .getByRole("alert")
    .filter({ hasText: /^(attack|verification)/ })
    .waitFor();
  await choose(page, "Attack", "Covert");
  await computed(page);
  assert.ok(distanceFrom("tank-covert", await savedRows(page)) < 1e-6);
});

test("another plant gets bars instead of tanks, and its settings survive a reload", async (t) => {
  const page = await site.open(t, "#lab/motor-pi", STILL);
  await computed(page);
  assert.equal(await page.locator(".diagram .tank").count(), 0);
  assert.equal(await page.locator(".diagram .state-bar").count(), 2);
  await choose(page, "Verification", "λ = 16");
  await page.reload();
  await narrates(page, "Attack caught");
});

test("a damaged link says so", async (t) => {
  const page = await site.open(t, "#s=AAAA");
  await page.getByRole("alert").filter({ hasText: "link" }).waitFor();
  await page.getByRole("link", { name: "Go to the tour" }).click();
  await computed(page);
});

test("a plot saves as PNG and as SVG", async (t) => {
  const page = await site.open(t, "#lab", STILL);
  await computed(page);
  const save = (name) => downloadFrom(page.locator(".chart").first().getByRole("button", { name }));
  assert.equal((await save("PNG")).bytes.subarray(1, 4).toString(), "PNG");
  assert.match((await save("SVG")).bytes.toString(), /<svg.*<polyline/s);
});
