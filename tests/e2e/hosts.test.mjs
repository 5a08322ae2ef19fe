/** Embeds in pages that sandbox them, forbid things, or never show them. */
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import { useSite } from "./support/harness.mjs";
import { useHost } from "./support/host.mjs";
import { DIST } from "./support/server.mjs";
import { computed, press, restsAt, STILL, scrubber, shownStep } from "./support/stage.mjs";

const site = useSite();
const { host, script, iframe } = useHost(site);

test("a sandboxed iframe runs from a host without CORS, and explains a lost download", async (t) => {
  const body = iframe("?embed#lab/tank-covert", 'sandbox="allow-scripts"');
  const page = await host(t, body, { ...STILL, expected: /Download is disallowed/ });
  const frame = page.frameLocator("iframe");
  await computed(frame);
  await press(frame, "CSV");
  await frame.getByText("allow-downloads").waitFor();
});

test("a Content Security Policy and a blocked download are named", async (t) => {
  const expected = /Content.Security.Policy|Failed to load resource/i;
  for (const [policy, message] of [
    ["worker-src 'none'", /Content Security Policy must allow worker-src blob:/],
    [`script-src ${site.url} blob:`, /Content Security Policy .* 'wasm-unsafe-eval'/],
  ]) {
    const head = `<meta http-equiv="Content-Security-Policy" content="${policy}">`;
    const home = `<!doctype html>${head}<link rel="icon" href="data:,">${script()}<covert-lab></covert-lab>`;
    const { url } = await site.serve({ pages: { "strict.html": home } });
    const page = await site.open(t, `${url}strict.html`, { expected });
    assert.match(await page.getByRole("alert").textContent(), message);
  }

  const prepare = (page) => page.route(/wasm/, (route) => route.abort());
  const page = await site.open(t, "?embed", { prepare, expected });
  assert.match(await page.getByRole("alert").textContent(), /download of .*\.wasm\.gz was blocked/);
});

test("the wasm runs from a host that unpacks it, and a damaged one is reported", async (t) => {
  const packed = await readFile(`${DIST}covertlab.wasm.gz`);
  const served = async (bytes) => (await site.serve({ pages: { "covertlab.wasm.gz": bytes } })).url;
  await computed(await site.open(t, `${await served(gunzipSync(packed))}?embed#lab`, STILL));
  const page = await site.open(t, `${await served(packed.subarray(0, 9999))}?embed#lab`);
  assert.match(await page.getByRole("alert").textContent(), /WebAssembly could not be loaded/);
});

test("a scene can be read before the wasm arrives, and runs once it has", async (t) => {
  let deliver;
  const held = new Promise((resolve) => {
    deliver = resolve;
  });
  const prepare = (page) =>
    page.route("**/*.wasm.gz", (route) => held.then(() => route.continue()));
  const page = await site.open(t, "", { ...STILL, prepare });
  await page.locator(".paragraphs p").first().waitFor();
  await page.getByRole("link", { name: "Next" }).click();
  await page.getByRole("link", { name: "Previous scene" }).click();
  await page.getByText("Loading the cryptography").waitFor();
  deliver();
  await computed(page);
});

test("the keys stay with the page after a drag that ends outside, a right-click or a closed list", async (t) => {
  const address = "?embed&paused#lab/tank-covert";
  const listener = `<script>keys = []; addEventListener("keydown", ({ key }) => keys.push(key))</script>`;
  const element = `<covert-lab scenario="tank-covert" paused style="width: 700px"></covert-lab>`;
  const page = await host(t, listener + script() + iframe(address) + element, {
    viewport: { width: 1200, height: 1000 },
  });
  for (const view of [page.frameLocator("iframe"), page.locator("covert-lab")]) {
    await computed(view);
    const gestures = {
      async drag() {
        await scrubber(view).hover();
        await page.mouse.down();
        await page.mouse.move(1150, 500);
        await page.mouse.up();
      },
      rightClick: () => scrubber(view).click({ button: "right" }),
      async closedList() {
        await view.getByRole("combobox", { name: "Speed" }).click();
        await page.keyboard.press("Escape");
      },
    };
    for (const [name, gesture] of Object.entries(gestures)) {
      await gesture();
      await page.waitForFunction(() => document.activeElement === document.body);
      const k = await shownStep(view);
      await page.keyboard.press("ArrowLeft");
      assert.equal(await page.evaluate(() => window.keys.splice(0).at(-1)), "ArrowLeft", name);
      assert.equal(await shownStep(view), k, name);
    }
  }
});

/** Notes what an embed looks like when its page has been laid out for paper. */
function notePrint(root) {
  matchMedia("print").addEventListener("change", ({ matches }) => {
    if (!matches) return;
    const sealed = root.querySelector(".badge");
    root.printed = {
      time: root.querySelector(".time").textContent,
      chart: root.querySelector("canvas").ariaLabel,
      backgrounds: getComputedStyle(sealed).printColorAdjust,
    };
  });
}

test("embeds that nobody has scrolled to print their resting pictures", async (t) => {
  const body = `${script()}<div style="height: 500vh"></div>
    <covert-lab scenario="tank-covert"></covert-lab>${iframe("?embed#lab/tank-covert")}
    <covert-lab scene="malleability"></covert-lab>`;
  const page = await host(t, body);
  const views = [page.locator("[scenario]"), page.frameLocator("iframe")];
  await page.locator(".mosaic").first().waitFor();
  for (const view of views) {
    await view.locator('[data-run="complete"]').waitFor({ state: "attached" });
    await view.locator(".covertlab").evaluate(notePrint);
  }
  await page.pdf();
  for (const view of views) {
    const printed = await view.locator(".covertlab").evaluate((root) => root.printed);
    assert.match(printed.chart, /^Outputs from k = −20 to k = 30/);
    assert.deepEqual([printed.time, printed.backgrounds], ["k = 30", "exact"]);
    assert.equal(await shownStep(view), -20);
  }
  await page.locator("[scenario]").scrollIntoViewIfNeeded();
  await views[0].evaluate((element) => element.send("play", -18));
  await restsAt(views[0], -18);
});
