import assert from "node:assert/strict";
import { test } from "node:test";
import { seriousViolations } from "./support/axe.mjs";
import { useSite } from "./support/harness.mjs";
import { computed, figure, narrates, pick, restsAt, STILL, scrubber } from "./support/stage.mjs";

const site = useSite();

const scores = (page, text) => page.locator(".score p", { hasText: text }).waitFor();

test("the forger's triangles are flat for the challenges, and it passes when the copies are neighbours", async (t) => {
  const page = await site.open(t, "?embed&suspense#tour/forger", STILL);
  await page.getByText("ours, not the authors’").waitFor();
  await page.getByText("The attack has not begun").waitFor();
  let passes = 0;
  for (let k = 0; k < 8; k++) {
    await scrubber(page).fill(String(k));
    await scores(page, ` of ${k + 1} passed`);
    const blocks = await page.locator(".triangles figure").evaluateAll((figures) =>
      figures.map((figure) => ({
        isCopy: figure.textContent.includes("copy"),
        corners: new Set(figure.querySelector("polygon").getAttribute("points").split(" ")).size,
        isChanged: !figure.textContent.includes("nothing"),
      })),
    );
    assert.equal(blocks.length, 4);
    // Once in 1024 steps both challenges are the same one, and nothing changes.
    if (blocks.every(({ corners }) => corners === 2)) passes += 1;
    else {
      for (const { isCopy, corners, isChanged } of blocks)
        assert.deepEqual([corners, isChanged], [isCopy ? 3 : 2, isCopy]);
      const areNeighbours = blocks[0].isCopy !== blocks[2].isCopy;
      passes += Number(areNeighbours);
      await narrates(page, areNeighbours ? "Forgery passes" : "Held");
    }
    await scores(page, `${passes} of ${k + 1} passed`);
  }
});

test("recovery outlasts the attack, holding gives up, and a forger's steps are held", async (t) => {
  const page = await site.open(t, "#tour/checksum", STILL);
  await scores(page, "14 of 14 caught, input recovered");
  await narrates(page, "The check caught 14 answers");
  await pick(page, "Stop");
  await restsAt(page, 0);
  await pick(page, "Hold");
  await scores(page, "10 of 11 caught, last input held");
  await narrates(page, "Holding has reached its limit");
  await pick(page, "Recover");
  await scores(page, "input recovered");
  await pick(page, "Forges");
  await scores(page, "last input held");
  assert.equal(await page.locator(".score p", { hasText: "recovered" }).count(), 0);
});

test("the lab explains a checksum without blocks, and a forger's side information", async (t) => {
  const page = await site.open(t, "#lab/tank-checksum", STILL);
  await narrates(page, "failed the checksum");
  assert.match(await page.locator(".ruling").textContent(), /^Checksumoff by .*getsnothing/);
  assert.ok(await page.getByRole("heading", { name: "3. Shuffle" }).isHidden());
  assert.ok(await page.getByRole("button", { name: "Shuffle" }).isDisabled());

  await page.goto(`${site.url}#lab/tank-area`);
  await page.getByRole("columnheader", { name: "Forger" }).waitFor();
  await computed(page);
  assert.ok(Number(await figure(page, "Multiple")) > 1);
  assert.deepEqual(await seriousViolations(page), []);
});
