import { covertlab } from "../programs.mjs";
import { atLeast, atMost } from "../report.mjs";

/** Each lambda, with the number of ways to pick half of its blocks. */
const GUESSES = { 2: 2, 4: 6, 8: 70, 16: 12870 };

const total = (rows, key) => rows.reduce((sum, row) => sum + row[key], 0);

/** The cells that are more than 4 standard errors and 3 counts from their exact values. */
function outliers({ rows }) {
  const isOutlier = ({ lambda, trials }, { step, count }) => {
    const pass = 1 / GUESSES[lambda];
    const exact = step ? (1 - pass) * pass ** (step - 1) : pass ** 10;
    return !(Math.abs(count - trials * exact) <= 4 * Math.sqrt(trials * exact * (1 - exact)) + 3);
  };
  return rows.flatMap((row) => row.cells.filter((cell) => isOutlier(row, cell))).length;
}

/** The paper's Table 1: in Chromium in strict mode, and natively in both modes. */
export async function table({ report, chromium, sizes }) {
  const trials = 100_000 * sizes.share;
  const lambdas = Object.keys(GUESSES).map(Number);
  for (const [preset, limit] of [
    [null, 4],
    [sizes.preset, 250],
  ]) {
    const record = (place, run) => {
      const name = `table_${preset ?? "unencrypted"}_${place}`;
      if (total(run.rows, "trials") !== lambdas.length * trials)
        throw new Error(`${name} lacks trials`);
      report.add(`${name}_seconds`, run.ms / 1000);
      report.add(`${name}_outlying_cells`, outliers(run), atMost(0));
      return name;
    };
    const settings = { lambdas, trials, preset, strategy: "guess", blocks: "half", mode: "strict" };
    const run = await chromium.inNodeSealSteps(sizes.logDegree, async () => {
      const call = await chromium.load("covertlab");
      return call("table", settings);
    });
    report.add(`${record("chromium", run)}_node_seal_steps`, run.nodeSealSteps, atMost(limit));
    const protection = preset ? `--preset ${preset}` : "--unencrypted";
    for (const mode of ["strict", "paper"]) {
      record(
        `native_${mode}`,
        await covertlab(`table --trials ${trials} --mode ${mode} ${protection}`),
      );
    }
  }
}

/** Honest encrypted steps with the default epsilon, of which none may be rejected. */
export async function honest({ report, sizes }) {
  const trials = 25_000 * sizes.share;
  const run = await covertlab(`table --blocks 0 --trials ${trials} --preset ${sizes.preset}`);
  const verifications = total(run.rows, "verifications");
  report.add("honest_verifications", verifications, atLeast(1_000_000));
  report.add("honest_rejections", verifications - total(run.rows, "accepted"), atMost(0));
  report.add(
    "honest_largest_error",
    Math.max(...run.rows.map((row) => row.largest_accepted_error)),
  );
  report.add("honest_epsilon", run.epsilon);
  report.add("honest_seconds", run.ms / 1000);
}

/** What verification with lambda = 16 costs in Chromium, at the same N. */
export async function overhead({ report, chromium, sizes }) {
  const call = await chromium.load("covertlab");
  const cost = await call("overhead", 16, 4, sizes.preset);
  const ratio = (key) => cost.with[key] / cost.without[key];
  report.add("server_ms_unverified", cost.without.server_ms);
  report.add("server_ms_lambda_16", cost.with.server_ms);
  report.add("server_time_ratio", ratio("server_ms"), atMost(1.1));
  report.add("client_time_ratio", ratio("client_ms"));
  report.add("request_bytes_ratio", ratio("request_bytes"), atMost(1));
  report.add("response_bytes_ratio", ratio("response_bytes"), atMost(1));
}
