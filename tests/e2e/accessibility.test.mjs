import assert from "node:assert/strict";
import { test } from "node:test";
import { seriousViolations } from "./support/axe.mjs";
import { useSite } from "./support/harness.mjs";
import { SCENES, STILL, settled } from "./support/stage.mjs";

const site = useSite();

for (const address of [
  ...SCENES.map((scene) => `#tour/${scene}`),
  "#lab/tank-caught",
  "?embed#tour/cooldown",
]) {
  test(`${address} passes axe in both themes, and fits 360 px`, async (t) => {
    const page = await site.open(t, address, STILL);
    await settled(page);
    for (const summary of await page.getByText("The equations").all()) await summary.click();
    for (const colorScheme of ["light", "dark"]) {
      await page.emulateMedia({ colorScheme });
      await page.locator(`[data-theme="${colorScheme}"]`).waitFor();
      assert.deepEqual(await seriousViolations(page), [], colorScheme);
    }
    await page.setViewportSize({ width: 360, height: 740 });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  });
}
