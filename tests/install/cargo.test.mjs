import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";

/** Unoptimised, and with the dependencies that the other tests have built: only to save time. */
const QUICKLY = [
  `--target-dir=${resolve("target")}`,
  "--config=profile.dev.debug=false",
  "--config=profile.dev.package.covertlab-core.opt-level=0",
  "--config=profile.dev.package.covertlab-ring.opt-level=0",
];

/** Cargo takes a Git checkout for unchanged, and would reuse our crates from an earlier build. */
const AFRESH = ["ring", "core", "formats", "plot", "cli"].map(
  (name) => `--config=profile.dev.package.covertlab-${name}.codegen-units=${1000 + process.pid}`,
);

function run(cwd, line, ...more) {
  const [program, ...args] = Array.isArray(line) ? line : line.split(" ");
  return execFileSync(program, [...args, ...more], { cwd, encoding: "utf8", stdio: "pipe" });
}

function elsewhere(t) {
  const folder = mkdtempSync(join(tmpdir(), "covertlab-"));
  t.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** A repository of the files as they are now, since `--git` would not see uncommitted work. */
function snapshot() {
  const folder = resolve("target/install-source");
  rmSync(folder, { recursive: true, force: true });
  const files = run(".", "git ls-files -z --cached --others --exclude-standard").split("\0");
  for (const file of files.filter(existsSync)) cpSync(file, join(folder, file));
  run(folder, "git init");
  run(folder, "git add --all");
  const author = "-c user.name=test -c user.email=test@example.org -c commit.gpgsign=false";
  run(folder, `git ${author} commit --message=Snapshot`);
  return pathToFileURL(folder).href;
}

/** The first tank's level at the end of the attacker's inputs, by the fixture. */
function assertAttacked(level) {
  const row = readFileSync("tests/fixtures/tank-covert.csv", "utf8").match(/^5,([^,]+),/m);
  assert.ok(Math.abs(level - row[1]) < 1e-6, `x1(5) is ${level}, not ${row[1]}`);
}

test("cargo install --git gives a covertlab that runs and plots the paper's attack", (t) => {
  const home = elsewhere(t);
  const install = "cargo install covertlab-cli --locked --debug --root=. --git";
  run(home, install, snapshot(), ...QUICKLY, ...AFRESH);
  const covertlab = [join(home, "bin/covertlab")];
  assert.match(run(home, covertlab, "--help"), /covertlab run tank/);

  const output = run(home, covertlab, "run", "tank", "--format=json", "--plot=out.svg");
  const { steps, summary } = JSON.parse(output);
  assertAttacked(steps.find(({ k }) => k === 5).x[0]);
  assert.equal(summary.first_alarm, null);
  assert.match(readFileSync(join(home, "out.svg"), "utf8"), /<svg.*Pump 1/s);
});

test("the packaged core builds outside the workspace and runs the paper's attack", (t) => {
  const home = elsewhere(t);
  // The program below builds the unpacked crates, which is all that verifying would do.
  run(".", "cargo package -p covertlab-ring -p covertlab-core --allow-dirty --no-verify");
  const version = run(".", "cargo pkgid covertlab-core").trim().split("@").at(-1);
  const [ring, core] = ["ring", "core"].map((name) => `covertlab-${name}-${version}`);
  for (const crate of [ring, core]) run(home, "tar -xzf", resolve(`target/package/${crate}.crate`));

  const manifest = `package = { name = "consumer", edition = "2024" }
    dependencies.covertlab-core.path = "${core}"
    patch.crates-io.covertlab-ring.path = "${ring}"`;
  writeFileSync(join(home, "Cargo.toml"), manifest);
  cpSync("Cargo.lock", join(home, "Cargo.lock"));
  cpSync("crates/cli/examples/covert_attack.rs", join(home, "src/main.rs"));

  const output = run(home, "cargo run", ...QUICKLY);
  assertAttacked(output.match(/^k = +5: level (\S+),/m)[1]);
  assert.doesNotMatch(output, /ALARM/);
});
