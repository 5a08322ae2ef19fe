import assert from "node:assert/strict";
import { test } from "node:test";
import { seriousViolations } from "./support/axe.mjs";
import { downloadFrom, useSite } from "./support/harness.mjs";
import { figure, watchWorkers } from "./support/stage.mjs";

const site = useSite();

async function change(field, text) {
  await field.fill(text);
  await field.press("Enter");
}

/** The table view, at a size that is quick and puts the bounds on its rates 7 deviations away. */
async function openTable(t, options) {
  const page = await site.open(t, "#table", options);
  await change(page.getByLabel("Trials for each"), "16000");
  return page;
}

const finished = (page, attacks) => page.getByText(`${attacks} attacks in`).waitFor();

/** The percentages in one λ's row of what got through. */
async function outcome(page, lambda) {
  const row = page
    .getByRole("group", { name: "What got through" })
    .getByRole("row", { name: new RegExp(`^${lambda} `) });
  const [, accepted, corrupted] = (await row.getByRole("cell").allTextContents()).map(
    Number.parseFloat,
  );
  return { accepted, corrupted };
}

test("one changed block beats the paper’s check and not the strict one", async (t) => {
  const page = await openTable(t);
  await page.getByLabel("Attacker").selectOption({ label: "Changes one block" });
  await finished(page, "64,000");
  assert.deepEqual(await outcome(page, 16), { accepted: 0, corrupted: 0 });

  await page.getByRole("radio", { name: "Challenges only" }).check();
  await finished(page, "64,000");
  const { accepted, corrupted } = await outcome(page, 16);
  assert.ok(
    Math.abs(accepted - 50) < 3 && Math.abs(corrupted - 6.25) < 1.5,
    `${accepted}, ${corrupted}`,
  );

  await page.getByLabel("Attacker").selectOption({ label: "Adds a bias below ε" });
  await page.getByText("It passed 30 of 30 checks").waitFor();
  await finished(page, "64,000");
  assert.equal((await outcome(page, 16)).accepted, 100);
  assert.deepEqual(await seriousViolations(page), []);
});

test("the table runs on ciphertexts, exports, refuses an odd λ and cancels", async (t) => {
  const page = await openTable(t, { colorScheme: "dark", prepare: watchWorkers });
  await change(page.getByLabel("Values of λ"), "2, 4");
  await change(page.getByLabel("Trials for each"), "400");
  await page.getByRole("radio", { name: "Reduced" }).check();
  await finished(page, "800");
  await page.getByText("not secure").waitFor();
  assert.deepEqual(await seriousViolations(page), []);
  const { bytes } = await downloadFrom(page.getByRole("button", { name: "CSV" }));
  const [header, ...rows] = bytes.toString().trim().split("\n");
  assert.equal(header, "lambda,step,count");
  assert.equal(
    rows.reduce((sum, row) => sum + Number(row.split(",")[2]), 0),
    800,
  );

  await page.getByLabel("Attacker").selectOption({ label: "Changes all blocks" });
  await change(page.getByLabel("Trials for each"), "1");
  await page.getByText("of 1 tampered step, 0 were accepted").waitFor();

  await change(page.getByLabel("Values of λ"), "2, 5");
  assert.match(await page.getByRole("alert").textContent(), /lambda.*even/);

  await change(page.getByLabel("Trials for each"), "10000000");
  await change(page.getByLabel("Values of λ"), "16");
  await page.getByText(/At λ\s=\s16/).waitFor();
  await page.getByRole("button", { name: "Cancel" }).click();
  await page.getByText("Cancelled").waitFor();
  assert.ok(await page.evaluate(() => window.workers.every((worker) => !worker.isAlive)));
});

test("a seed gives the same counts on one worker and on three", async (t) => {
  const page = await openTable(t);
  await change(page.getByLabel("Trials for each"), "300");
  await change(page.getByLabel("Seed"), "7");
  await page.getByRole("radio", { name: "Secure" }).check();
  const tables = [];
  for (const cores of [1, 3]) {
    await finished(page, "1,200");
    await page.evaluate(
      (value) =>
        Object.defineProperty(navigator, "hardwareConcurrency", { value, configurable: true }),
      cores,
    );
    await page.getByRole("button", { name: "Run again" }).click();
    const status = await page.getByText("1,200 attacks in").textContent();
    assert.equal(status.match(/on (\d) workers/)?.[1] ?? "1", String(cores));
    tables.push(await page.getByRole("group", { name: "Detection rates" }).textContent());
  }
  assert.equal(tables[0], tables[1]);
  await page.getByText("seeded keys, not secret").waitFor();
  await change(page.getByLabel("Seed"), "-1");
  assert.match(await page.getByRole("alert").textContent(), /^seed: must be a whole number/);
});

test("the forgers pass the blocks and no checksum, and only known odds are shown", async (t) => {
  const page = await openTable(t);
  await page.getByLabel("Attacker").selectOption({ label: "Forges with one level (area)" });
  await finished(page, "16,000");
  const { corrupted } = await outcome(page, 4);
  assert.ok(Math.abs(corrupted - 66.6) < 2, String(corrupted));
  await change(page.getByLabel("Secret checksums"), "1");
  await finished(page, "16,000");
  assert.equal((await outcome(page, 4)).corrupted, 0);

  await page.getByLabel("Attacker").selectOption({ label: "Forges on deep requests (select)" });
  await change(page.getByLabel("Trials for each"), "100");
  await change(page.getByLabel("Secret checksums"), "0");
  await finished(page, "300");
  assert.ok((await outcome(page, 16)).corrupted > 90);
  assert.equal(await page.getByRole("columnheader", { name: "exact" }).count(), 0);
});

test("the game is played by keyboard, and three changed blocks of four are always caught", async (t) => {
  const page = await site.open(t, "#game");
  await page.getByText("Pick the blocks to change").waitFor();
  await page.getByRole("button", { name: "Block 1" }).focus();
  for (const key of ["Space", "Tab", "Space"]) await page.keyboard.press(key);
  await page.getByText("1 in 6", { exact: true }).waitFor();
  assert.deepEqual(await seriousViolations(page), []);
  for (const key of ["Tab", "Space", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);

  await page.getByText("Rejected at step 1").waitFor();
  assert.equal(await page.getByRole("button", { name: /: challenge/ }).count(), 2);
  assert.equal(await page.getByRole("button", { name: /changed$/ }).count(), 3);
  assert.ok(
    (await page.getByRole("button", { name: /challenge 2 from its answer > ε changed/ }).count()) >
      0,
  );
  assert.deepEqual(await seriousViolations(page), []);
  await page.keyboard.press("Enter");
  await page.getByText("Pick the blocks to change").waitFor();
});

test("on a phone, a guess passes exactly when it hits the payload", async (t) => {
  const page = await site.open(t, "#game", {
    viewport: { width: 360, height: 740 },
    hasTouch: true,
    colorScheme: "dark",
  });
  await page.getByRole("radio", { name: "2", exact: true }).tap();
  const seen = new Set();
  for (let round = 0; seen.size < 2 && round < 40; round++) {
    await page.getByText("Pick the blocks to change").waitFor();
    await page.getByRole("button", { name: "Block 1" }).tap();
    await page.getByRole("button", { name: "Tamper and send" }).tap();
    const isRejected = (await page.locator(".game-story .notice").textContent()).startsWith(
      "Rejected",
    );
    const name = isRejected ? /^Block 1: challenge.*changed$/ : /^Block 1: output.*changed$/;
    await page.getByRole("button", { name }).waitFor();
    if (!seen.has(isRejected)) assert.deepEqual(await seriousViolations(page), []);
    seen.add(isRejected);
    await page.getByRole("button", { name: /Next step|Play again/ }).tap();
  }
  assert.equal(seen.size, 2);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
});

test("an untouched copy says what it was compared with", async (t) => {
  const page = await site.open(t, "#game");
  await page.getByRole("radio", { name: "8", exact: true }).check();
  // One changed block is a copy every other time.
  const untouched = page.getByRole("button", { name: /copy 2 from another copy > ε$/ });
  for (let round = 0; (await untouched.count()) === 0 && round < 40; round++) {
    if (round > 0) await page.getByRole("button", { name: "Play again" }).click();
    await page.getByText("Pick the blocks to change").waitFor();
    await page.getByRole("button", { name: "Block 1" }).click();
    await page.getByRole("button", { name: "Tamper and send" }).click();
    await page.getByText("Rejected at step 1").waitFor();
  }
  assert.equal(await untouched.count(), 3);
  await page.getByText("an untouched one fails too").waitFor();
});

test("40 bits over 10 steps take λ = 6 against a guesser, and no more bytes while the blocks fit", async (t) => {
  const page = await site.open(t, "#lambda");
  assert.equal(await page.locator(".lambda-answer").textContent(), "λ = 6");
  await page.getByText("43.2 bits").waitFor();
  const request = page.getByRole("row", { name: "Request" });
  await request.waitFor();
  const [without, verified] = await request.getByRole("cell").allTextContents();
  assert.equal(without, verified);
  assert.deepEqual(await seriousViolations(page), []);

  await change(page.getByLabel("Attack length L"), "100");
  assert.equal(await figure(page, "first push"), "1 in 2");

  await page.getByRole("radio", { name: "Reduced" }).check();
  await change(page.getByLabel("Security in bits"), "25000");
  await page.getByText("the ring and the messages grow").waitFor();
  const [small, large] = await request.getByRole("cell").allTextContents();
  assert.notEqual(small, large);

  await change(page.getByLabel("Attack length L"), "2.5");
  assert.match(await page.getByRole("alert").textContent(), /^length: must be a whole number/);
});
