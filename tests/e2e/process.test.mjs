/** Real tanks, limits and noise, and what follows a failed check. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { useSite } from "./support/harness.mjs";
import {
  choose,
  computed,
  concludes,
  distanceFrom,
  press,
  STILL,
  savedRows,
  scrubber,
} from "./support/stage.mjs";

const site = useSite();
const pick = (page, group, name) =>
  page.getByRole("group", { name: group }).getByRole("radio", { name, exact: true }).check();
const slide = (page, name, value) => page.getByRole("slider", { name }).fill(String(value));
const unfold = (page, title) => page.locator("summary", { hasText: title }).click();
const draws = (page, part, text) => page.locator(`.diagram ${part}`, { hasText: text }).waitFor();
const pictures = (page, name) => page.getByRole("img", { name }).first().waitFor();

test("the real tank spills unseen, its pumps give the quick exit away, and not the gentle one", async (t) => {
  const page = await site.open(t, "#tour/real-tank", STILL);
  const follows = async (name) => assert.ok(distanceFrom(name, await savedRows(page)) < 1e-3, name);
  await concludes(page, "Tank 1 spills at k = 41, with no alarm before it.");
  await draws(page, ".tank.spilling", "20.0 cm");
  await draws(page, ".detector", "quiet");
  await pictures(page, "The rim is at 20 cm.");
  await follows("real-tank-overflows");

  await pick(page, "The attack", "Quick exit");
  await concludes(page, "Alarm at k = 7 4 steps of up to 17.6 V, 4 at a pump’s limit.");
  await scrubber(page).fill("6");
  assert.equal(await page.locator(".volts").first().textContent(), "0.0 V: limit");
  await draws(page, ".actuator", "At its limit");
  await follows("real-tank-saturates");

  await pick(page, "The attack", "Gentle exit");
  await concludes(page, /No alarm 19 steps .* none at/);
  await follows("real-tank-gentle");
});

test("the lab makes the tank real, limits the cooldown, changes the push and adds noise", async (t) => {
  const page = await site.open(t, "#lab/tank-covert", STILL);
  await draws(page, ".plant", "deviations");
  await unfold(page, "Real plant and noise");
  await pick(page, "Tanks", "Real");
  await concludes(page, "Alarm at k = 7 A pump is at its limit in 4 steps.");
  await pick(page, "Cooldown", "Limited");
  await concludes(page, "No alarm");
  await pick(page, "Cooldown", "None");
  await unfold(page, "The push");
  await slide(page, "Push duration", 60);
  await concludes(page, "Tank 1 spills at k = 41");
  await slide(page, "Push size", -4);
  await concludes(page, "runs dry");

  await choose(page, "Attack", "None");
  await pick(page, "Noise", "High");
  await concludes(page, /thresholds? 0\.0(?!5\.)/);
  const misreadings = (await savedRows(page)).map(({ x1, y1 }) => Math.abs(y1 - x1 / 2));
  assert.ok(Math.max(...misreadings) > 1e-3);
});

test("a push too small for the detector says so, and one click makes the silence count", async (t) => {
  const page = await site.open(t, "#lab/tank-long-cooldown", STILL);
  await unfold(page, "The push");
  await slide(page, "Push size", 0.2);
  await concludes(page, "The same inputs unhidden would raise no alarm either.");

  const embed = await site.open(t, `?embed&view=outputs${new URL(page.url()).hash}`, STILL);
  await embed.locator(".caveats", { hasText: "would raise no alarm either" }).waitFor();

  await press(page, "Use these thresholds");
  await concludes(page, /^No alarm Peak residual \S+, thresholds? 0\.00[^A-Z]*$/);
  await choose(page, "Attack", "Plain injection");
  await concludes(page, "Alarm at");
});

test("an inaccurate run warns of it, also as a single view", async (t) => {
  // The core refuses what it knows will be inaccurate, so the worker's report is made worse here.
  const prepare = (page) =>
    page.addInitScript(() => {
      const spoil = (value) => {
        if (value?.error_ratio) value.error_ratio = 30;
        else if (value && typeof value === "object") Object.values(value).forEach(spoil);
      };
      window.Worker = class extends Worker {
        constructor(...parameters) {
          super(...parameters);
          this.addEventListener("message", ({ data }) => spoil(data));
        }
      };
    });
  const page = await site.open(t, "?embed&view=inputs#lab/tank-covert", { ...STILL, prepare });
  await page.getByRole("alert").getByText("30 times its tolerance").waitFor();
});

test("the lab recovers and holds inputs, refuses what cannot work, and loses nothing", async (t) => {
  const page = await site.open(t, "#lab/tank-recover", STILL);
  const refuses = (text) => page.getByRole("alert").filter({ hasText: text }).waitFor();
  await concludes(page, "The input was recovered in 10 steps.");
  await scrubber(page).fill("3");
  await draws(page, ".actuator", "Recovered");
  assert.equal(await page.locator(".feed.changed").count(), 0);
  await pictures(page, "The input is recovered at 10 of the steps");

  await choose(page, "Verification", "Checksum only");
  await refuses("recover needs both");
  await pick(page, "After a rejection", "Hold");
  await concludes(page, "The input was held in 10 steps.");
  await scrubber(page).fill("3");
  await draws(page, ".cell-strip", "checksum ✕");
  assert.equal(await page.locator(".cell-strip").count(), 1);
  await unfold(page, "The push");
  await slide(page, "Push duration", 12);
  await concludes(page, /Rejected at k = 10.*held no longer/);

  await choose(page, "Verification", "λ = 4");
  await pick(page, "Finding the copies", "Select");
  await refuses('It works with requests "deep"');
  await pick(page, "Finding the copies", "Area");
  await draws(page, ".response", "+area");
  await computed(page);
});
