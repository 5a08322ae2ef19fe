/** The attacker that learns its model, in the lab and in an embed. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { useSite } from "./support/harness.mjs";
import { useHost } from "./support/host.mjs";
import { concludes, narrates, pick, STILL, savedRows, scrubber } from "./support/stage.mjs";

const site = useSite();
const { host, script } = useHost(site);

/** y(k+1) = 0.8 y(k) + 0.5 u(k), so a step of 1 ends at 2.5. */
const ONE_STATE = {
  plant: { A: 0.8, B: 0.25, C: 2 },
  controller: { K: 0.4 },
  time: { start: -8, end: 5 },
  attack: {
    kind: "covert",
    model: "encrypted",
    identify: { steps: 6, amplitude: 0.02, order: 1, pause: 2 },
    inputs: [[1]],
    length: 6,
  },
  requests: "deep",
};

test("under suspense the model is seen only once it is fitted, and it is the plant's", async (t) => {
  const body = `${script()}<covert-lab scenario='${JSON.stringify(ONE_STATE)}' view="response" suspense paused></covert-lab>`;
  const page = await host(t, body);
  const standIn = page.getByText("No model yet. It is fitted at k = −2.");
  await narrates(page, "Probing");
  assert.ok(await standIn.isVisible());

  await scrubber(page).fill("-2");
  await narrates(page, "Model fitted");
  const learned = /decrypted only to be shown. y1 ends at 2\.5(00)?, and at 2\.5(00)? in the model/;
  await page.getByRole("img", { name: learned }).waitFor();
  assert.ok(await standIn.isHidden());

  await scrubber(page).fill("-3");
  await page.getByRole("img", { name: "Empty chart" }).waitFor();
  assert.ok(await standIn.isVisible());
});

test("the lab gives a learner all it needs, and takes it back with nothing lost", async (t) => {
  const page = await site.open(t, "#lab/tank-long-cooldown", STILL);
  await concludes(page, "No alarm");
  const before = await savedRows(page);

  await pick(page, "Learned");
  await pick(page, "1");
  await page.getByText(/It is told the order, 1;/).waitFor();
  const rows = await savedRows(page);
  const probes = rows.filter(
    ({ k, u1, uc1 }) => k < 0 && Math.abs(Math.abs(u1 - uc1) - 0.3) < 1e-6,
  );
  assert.deepEqual([rows[0].k, probes.length], ["-34", 24]);
  await concludes(page, "No alarm");
  const holdings = await page.locator(".holdings").textContent();
  assert.match(holdings, /given no model/);
  assert.doesNotMatch(holdings, /Enc\(A\)/);

  await pick(page, "Plaintext");
  await page.getByRole("img", { name: /^Outputs from k = −20.*cooldown/ }).waitFor();
  const after = await savedRows(page);
  assert.equal(after.length, before.length);
  assert.ok(after.every(({ u1 }, index) => Math.abs(u1 - before[index].u1) < 1e-4));
});

test("the scene's fit shows its progress, and can be cancelled", async (t) => {
  const page = await site.open(t, "#tour/learned-model", STILL);
  await pick(page, "2 (slower)");
  // The fit does not wait for the test, so the click comes in the same frame.
  await page.waitForFunction(() => {
    const activity = document.querySelector(".activity:not([hidden])");
    const isFitting = /Fitting the model, \d+ of \d+/.test(activity?.textContent);
    if (isFitting) activity.querySelector("button").click();
    return isFitting;
  });
  await page.getByText("No model: the run ended before the fit.").waitFor();
});
