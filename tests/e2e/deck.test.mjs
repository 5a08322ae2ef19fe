import assert from "node:assert/strict";
import { test } from "node:test";
import { useSite } from "./support/harness.mjs";
import { computed, narrates, press, restsAt, scrubber, shownStep } from "./support/stage.mjs";

const site = useSite();

const onSlide = (page, index) =>
  page.waitForFunction((wanted) => window.Reveal.getIndices().h === wanted, index);

async function openDeck(t, slide) {
  const page = await site.open(t, `deck/#/${slide}`, { viewport: { width: 1280, height: 720 } });
  await page.locator(".reveal.ready").waitFor();
  return page;
}

test("the arrow keys and the clicker change slides after a click in either kind of embed", async (t) => {
  const page = await openDeck(t, 1);
  const element = page.locator('covert-lab[scene="loop"]');
  await computed(element);
  await scrubber(element).click();
  const clicked = await shownStep(element);
  await page.keyboard.press("ArrowRight");
  await onSlide(page, 2);
  assert.equal(await element.locator(".scrubber input").inputValue(), String(clicked));

  const slider = page.frameLocator('[title="Malleability"]').getByRole("slider");
  await slider.click();
  await page.keyboard.press("ArrowLeft");
  await onSlide(page, 1);
  await page.keyboard.press("PageDown");
  await onSlide(page, 2);
  await slider.click();
  await page.keyboard.press("PageDown");
  await onSlide(page, 3);
});

test("a control reached by keyboard keeps its arrows, and the clicker still works", async (t) => {
  const page = await openDeck(t, 2);
  const frame = page.frameLocator('[title="Malleability"]');
  await frame.getByRole("slider").focus();
  await page.keyboard.press("ArrowRight");
  await frame.locator(".added strong", { hasText: "+2.10" }).waitFor();
  await page.keyboard.press("PageUp");
  await onSlide(page, 1);

  const element = page.locator('covert-lab[scene="loop"]');
  await computed(element);
  await press(element, "Reset");
  await restsAt(element, -20);
  await computed(element);
  await scrubber(element).focus();
  await page.keyboard.press("ArrowRight");
  await restsAt(element, -19);
  await page.keyboard.press("PageDown");
  await onSlide(page, 2);
});

test("fragments step the simulation, forwards and back", async (t) => {
  const page = await openDeck(t, 3);
  const frame = page.frameLocator('[title="The covert attack"]');
  await restsAt(frame, -2);
  assert.equal(
    await page.locator('[scene="verification"] .stage').getAttribute("data-run"),
    "starting",
  );
  await page.keyboard.press("ArrowRight");
  await restsAt(frame, 4);
  await page.keyboard.press("ArrowLeft");
  await restsAt(frame, -2);

  await page.evaluate(() => window.Reveal.slide(4));
  const element = page.locator('[scene="verification"]');
  await restsAt(element, -2);
  await page.keyboard.press("ArrowRight");
  await narrates(element, "Attack caught");
});
