import { gzipSync } from "node:zlib";
import { scenario } from "../fixtures.mjs";
import { atMost, median } from "../report.mjs";

/** Everything that the landing page fetches. */
export async function size({ report, chromium }) {
  const tab = await chromium.tab();
  const responses = [];
  tab.on("response", (response) => response.url().startsWith("http") && responses.push(response));
  await tab.goto(chromium.siteUrl, { waitUntil: "networkidle" });
  if (!responses.some((response) => response.url().endsWith(".wasm.gz"))) {
    throw new Error("the page did not load its wasm");
  }
  let total = 0;
  for (const response of responses) {
    const kilobytes = gzipSync(await response.body()).length / 1000;
    const name = response.url().slice(chromium.siteUrl.length) || "index.html";
    report.add(`gzipped_kb_${name.replace(/\W/g, "_")}`, kilobytes);
    total += kilobytes;
  }
  report.add("first_load_gzipped_kb", total, atMost(480));
}

/** The main thread's longest task, from opening a share link to the end of its run. */
export async function responsiveness({ report, chromium, sizes }) {
  const call = await chromium.load("covertlab");
  const link = await call("packLink", scenario("tank-covert", { preset: sizes.preset }));
  const longest = [];
  while (longest.length < Math.max(2, 20 * sizes.share)) {
    await chromium.closeTabs();
    longest.push(await longestTaskMs(chromium, `${chromium.siteUrl}#s=${link}`));
  }
  report.add("page_loads", longest.length);
  report.add("longest_task_median_ms", median(longest), atMost(60));
  report.add("longest_of_them_ms", Math.max(...longest));
}

/** In a new window, with nothing cached. The browser reports no task under 50 ms: those give 0. */
async function longestTaskMs(chromium, address) {
  const tab = await chromium.tab();
  await tab.addInitScript(() => {
    window.longTasks = [];
    new PerformanceObserver((tasks) => {
      window.longTasks.push(...tasks.getEntries().map((task) => task.duration));
    }).observe({ type: "longtask" });
  });
  await chromium.untilIdle();
  await tab.goto(address);
  await tab.waitForSelector('.stage[data-run="complete"]', { timeout: 300_000 });
  return Math.max(0, ...(await tab.evaluate(() => window.longTasks)));
}
