import assert from "node:assert/strict";
import { test } from "node:test";
import { seriousViolations } from "./support/axe.mjs";
import { downloadFrom, useSite } from "./support/harness.mjs";
import { computed, fixture, press } from "./support/stage.mjs";

const site = useSite();
const HOSTILE = '<img src=x onerror="console.error(1)">';

const field = (page, path) => page.locator(`[name="${path}"]`);
const ready = (page) => page.getByText("Ready to run").waitFor();
const open = (page, buffer) =>
  page
    .locator("input[type=file]")
    .setInputFiles({ name: "mine.json", mimeType: "application/json", buffer });

async function saved(page) {
  const { bytes } = await downloadFrom(page.getByRole("button", { name: "Save", exact: true }));
  return JSON.parse(bytes);
}

async function errorBeside(page, path) {
  await field(page, path).and(page.locator("[aria-invalid=true]")).waitFor();
  return page.locator(`#${await field(page, path).getAttribute("aria-describedby")}`).textContent();
}

test("a pasted continuous-time plant gets a controller and is attacked", async (t) => {
  const page = await site.open(t, "#editor");
  await page.getByLabel("Start from an example").selectOption({ label: "An empty scenario" });
  await field(page, "plant.A").fill(
    "A =\n\n   1.0e+03 *\n\n         0    0.0010\n    0.0020   −0.0005\n",
  );
  await field(page, "plant.B").fill("array([[0.],\n       [1.]])");
  await field(page, "plant.C").fill("1\t0");
  await field(page, "plant.x0").fill("0,1;0");
  await field(page, "plant.continuous").selectOption("true");
  await field(page, "plant.sample_time").fill("0.1");
  await page.getByText("Controllable", { exact: true }).waitFor();
  await press(page, "Design an LQR controller");
  await page.getByText("Closed loop stable").waitFor();
  await field(page, "attack.kind").selectOption("covert");
  await press(page, "Write the signal");
  await ready(page);
  assert.deepEqual(await seriousViolations(page), []);

  const { plant, attack } = await saved(page);
  const [A, B, C] = [
    [
      [0, 1],
      [2, -0.5],
    ],
    [[0], [1]],
    [[1, 0]],
  ];
  assert.deepEqual(plant, { A, B, C, x0: [0.1, 0], continuous: true, sample_time: 0.1 });
  assert.deepEqual(attack.inputs, [[1], [1], [1], [1], [1]]);
  await press(page, "Run");
  await computed(page);
});

test("a mistake is named beside its field, and survives a reload and an example", async (t) => {
  const page = await site.open(t, "#editor", { colorScheme: "dark" });
  await field(page, "plant.B").fill("[1 2; 3 4]");
  assert.match(await errorBeside(page, "plant.B"), /4/);
  await field(page, "controller.K").fill("[1 2; 3 oops]");
  assert.match(await errorBeside(page, "controller.K"), /row 2, column 2.*oops/);
  assert.deepEqual(await seriousViolations(page), []);
  await press(page, "Run");
  await field(page, "controller.K").and(page.locator(":focus")).waitFor();

  await page.reload();
  assert.equal(await field(page, "controller.K").inputValue(), "[1 2; 3 oops]");
  await page.getByLabel("Start from an example").selectOption({ index: 2 });
  await ready(page);
  await page.reload();
  await press(page, "Undo");
  assert.equal(await field(page, "plant.B").inputValue(), "[1 2; 3 4]");
});

test("files open as they are really saved, and a bad one changes nothing", async (t) => {
  const page = await site.open(t, "#editor");
  const motor = fixture("motor-pi.json");
  await open(page, Buffer.from(`\ufeff${motor.replaceAll("\n", "\r\n")}`, "utf16le"));
  await page.getByText("Opened mine.json").waitFor();
  const { plant, controller, time } = await saved(page);
  const expected = JSON.parse(motor);
  assert.deepEqual([plant, controller, time], [expected.plant, expected.controller, expected.time]);

  await open(page, Buffer.from(motor.replace('"controller"', '"controler"')));
  await page
    .getByRole("alert")
    .filter({ hasText: /controler.*controller/ })
    .waitFor();
  await open(page, Buffer.alloc(5 << 20, " "));
  await page.getByRole("alert").filter({ hasText: "4 MiB" }).waitFor();
  assert.equal(await field(page, "name").inputValue(), "motor-pi");

  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "plant.json"));
      return transfer;
    },
    JSON.stringify({ plant: { A: 1.5, B: 1, C: 1, x0: 1 } }),
  );
  await page.locator(".editor").dispatchEvent("drop", { dataTransfer });
  await page.getByText("Opened plant.json").waitFor();
  await press(page, "Design an LQR controller");
  await page.getByText("Closed loop stable").waitFor();
});

test("a scenario means the same after passing through the editor", async (t) => {
  const page = await site.open(t, "#editor");
  const names = new Set();
  for (const index of [1, 2, 3, 4]) {
    await page.getByLabel("Start from an example").selectOption({ index });
    await ready(page);
    names.add((await saved(page)).name);
  }
  assert.equal(names.size, 4);

  const tank = JSON.parse(fixture("tank-covert-encrypted.json"));
  const attack = {
    ...tank.attack,
    cooldown: { steps: 5 },
    spectrum: [1e-8, 0.1],
    blocks: "all",
    assumed_model: { C: tank.plant.C, gain_error: 0.01 },
  };
  const verification = { lambda: 4, mode: "paper", epsilon: 1e-6, challenges: 64 };
  const everyKey = {
    ...tank,
    attack,
    verification,
    detector: { threshold: 0.1 },
    preset: "secure",
    seed: 7,
  };
  await open(page, Buffer.from(JSON.stringify(everyKey)));
  await page.getByText("Opened mine.json").waitFor();
  assert.deepEqual(await saved(page), everyKey);
});

test("a share link carries everything, and hostile names stay text", async (t) => {
  const editor = await site.open(t, "#editor");
  await field(editor, "name").fill(HOSTILE);
  await field(editor, "signals.outputs").fill(`${HOSTILE}\n=1+1`);
  await field(editor, "seed").fill("18446744073709551615");
  assert.equal((await saved(editor)).seed, "18446744073709551615");
  await press(editor, "Share");

  const page = await site.open(t, await editor.getByLabel("Share link").inputValue());
  await computed(page);
  const chart = page.locator(".chart", {
    has: page.getByRole("img", { name: /^Outputs.* from k/ }),
  });
  await chart.getByRole("img").press("Home");
  assert.deepEqual(await chart.getByRole("rowheader").allTextContents(), [HOSTILE, "=1+1"]);
  const { name, bytes } = await downloadFrom(chart.getByRole("button", { name: "SVG" }));
  assert.equal(name, "img-src-x-onerror-console-error-1-outputs.svg");
  assert.ok(bytes.includes("&lt;img") && !bytes.includes("<img"));
  assert.equal(await page.locator("img").count(), 0);
});
