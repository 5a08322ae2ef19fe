import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { useSite } from "./support/harness.mjs";
import { SCENES, STILL, settled } from "./support/stage.mjs";

const site = useSite();

async function seriousViolations(page) {
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

for (const address of [
  ...SCENES.map((scene) => `#tour/${scene}`),
  "#lab/tank-caught",
  "?embed#tour/cooldown",
]) {
  test(`${address} passes axe in both themes, and fits 360 px`, async (t) => {
    const page = await site.open(t, address, STILL);
    await settled(page);
    for (const summary of await page.getByText("The equations").all()) await summary.click();
    await page.evaluate(axe.source);
    for (const colorScheme of ["light", "dark"]) {
      await page.emulateMedia({ colorScheme });
      await page.locator(`[data-theme="${colorScheme}"]`).waitFor();
      assert.deepEqual(await seriousViolations(page), [], colorScheme);
    }
    await page.setViewportSize({ width: 360, height: 740 });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  });
}
