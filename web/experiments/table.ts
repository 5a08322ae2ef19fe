/** The detection experiment: its counts stream into a chart and a table. */
import { detectionChart } from "../engine/charts/index.ts";
import { runTable, type TableReport, type TableSettings, tableCsv } from "../engine/index.ts";
import { LatestJob } from "../engine/latest-job.ts";
import { button, notice } from "../ui/controls.ts";
import { download, fill, h } from "../ui/dom.ts";
import * as format from "../ui/format.ts";
import { type ViewContext, whenActive } from "../ui/view.ts";
import { biasPanel } from "./bias.ts";
import { ringBadge } from "./parts.ts";
import { type TableChoices, tableForm } from "./table-form.ts";
import { briefTable, finding, outcomes, rateTable } from "./table-results.ts";

export function tableView(context: ViewContext, opening: Partial<TableChoices> = {}): HTMLElement {
  const { compact } = context;
  let latest: TableReport | null = null;
  let running = false;

  const chart = detectionChart(context);
  const bias = biasPanel(context);
  const form = tableForm(context, opening, start);
  const [problem, ring, summary] = [h("div", { class: "problem-slot" }), h("span"), h("p")];
  const scroller = (name: string) =>
    h("div", { class: "scroll", role: "group", tabindex: 0, "aria-label": name });
  const [rates, passes] = [scroller("Detection rates"), scroller("What got through")];
  const progress = h("progress", { max: 1, value: 0, "aria-label": "Trials done" });
  const status = h("span", { class: "small muted", role: "status" });
  const runButton = button("Run again", () => (running ? cancel() : start()), { kind: "primary" });
  const csvButton = button("CSV", saveCsv, { icon: "download" });
  const job = new LatestJob(context, (message) => {
    fill(problem, notice("danger", message));
    settle("Not run");
  });

  function start(): void {
    const settings = form.settings();
    running = true;
    fill(problem);
    fill(runButton, "Cancel");
    fill(status, "Running…");
    progress.value = 0;
    bias.show(settings.strategy === "bias" && !settings.change);
    job.start(async (signal) => {
      let busyMs = 0;
      let since = performance.now();
      let crew = "";
      const onReport = async (report: TableReport, workers: number): Promise<void> => {
        const now = performance.now();
        [busyMs, since] = [busyMs + now - since, now];
        crew = workers > 1 ? `, on ${workers} workers` : "";
        show(report, settings);
        await whenActive(context);
        since = performance.now();
      };
      const report = await runTable(settings, onReport, { signal });
      if (!signal.aborted)
        settle(
          `${format.counted(trialsIn(report), "attack")} in ${format.duration(busyMs)}${crew}`,
        );
    });
  }

  function cancel(): void {
    job.cancel();
    settle("Cancelled");
  }

  function settle(outcome: string): void {
    running = false;
    fill(runButton, "Run again");
    fill(status, outcome);
  }

  function show(report: TableReport, settings: TableSettings): void {
    // A badge that the visitor has opened stays open while the counts come in.
    const current = ringBadge({ ...report, seeded: Boolean(settings.seed) });
    if (current.textContent !== ring.textContent) fill(ring, current);
    latest = report;
    csvButton.disabled = false;
    progress.value = report.fraction;
    chart.show(report);
    fill(summary, finding(report, settings));
    fill(passes, compact ? briefTable(report) : outcomes(report));
    if (!compact) fill(rates, rateTable(report));
  }

  function saveCsv(): void {
    if (latest) download("detection.csv", new Blob([tableCsv(latest)], { type: "text/csv" }));
  }

  csvButton.disabled = true;
  start();
  const picture = h("div", { class: "card detection-chart" }, chart.element);
  const statusLine = h(
    "div",
    { class: "row job-status" },
    runButton,
    csvButton,
    ring,
    progress,
    status,
  );
  if (compact) {
    const side = h("div", { class: "stack detection-brief" }, passes, summary);
    return h(
      "div",
      { class: "experiment compact" },
      form.element,
      problem,
      h("div", { class: "detection" }, picture, side),
      statusLine,
    );
  }
  const side = h(
    "section",
    { class: "card stack" },
    h("h2", {}, "What got through"),
    summary,
    passes,
    bias.element,
  );
  return h(
    "div",
    { class: "experiment" },
    h("div", { class: "card stack" }, form.element, form.explanation, problem, statusLine),
    h("div", { class: "detection" }, picture, side),
    h(
      "section",
      { class: "card stack" },
      h("h2", {}, "Attacks detected at each step, in percent"),
      rates,
    ),
  );
}

function trialsIn({ rows }: TableReport): number {
  return rows.reduce((sum, row) => sum + row.trials, 0);
}
