/** The native programs that the benchmarks time, each built or installed on first use. */
import { execFile, execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { promisify } from "node:util";

const PEERS = "target/peers";
const ready = new Set();

function prepare(program, ...args) {
  const line = [program, ...args].join(" ");
  if (ready.has(line)) return;
  console.error(`$ ${line}`);
  execFileSync(program, args, { stdio: ["ignore", process.stderr, process.stderr] });
  ready.add(line);
}

/** Linux's record of a process's largest resident size; 0 on other systems. */
function residentPeak(pid) {
  try {
    return 1024 * Number(readFileSync(`/proc/${pid}/status`, "utf8").match(/VmHWM:\s*(\d+)/)[1]);
  } catch {
    return 0;
  }
}

async function measure(program, args, { input, env } = {}) {
  const start = performance.now();
  const running = promisify(execFile)(program, args, { env, maxBuffer: 2 ** 28 });
  running.child.stdin.end(input);
  let peakBytes = 0;
  const watch = setInterval(() => {
    peakBytes = Math.max(peakBytes, residentPeak(running.child.pid));
  }, 10);
  const { stdout } = await running.finally(() => clearInterval(watch));
  return { ms: performance.now() - start, peakBytes, ...JSON.parse(stdout) };
}

/** The command line, on all cores. */
export function covertlab(words, scenario) {
  prepare("cargo", "build", "--quiet", "--release", "--package", "covertlab-cli");
  const args = `${words} --format json`.split(" ");
  return measure("target/release/covertlab", args, { input: JSON.stringify(scenario) });
}

/** bench/native, on one thread: built alone, it leaves the core's `parallel` feature off. */
export function kernel(...args) {
  prepare("cargo", "build", "--quiet", "--release", "--package", "covertlab-bench");
  return measure("target/release/covertlab-bench", args.map(String));
}

/** peers.py, on one thread. Gives null if the library does not install on this system. */
export function peer(requirement, module, task) {
  const python = `${PEERS}/bin/python`;
  const imports = () => spawnSync(python, ["-c", `import ${module}`]).status === 0;
  if (!existsSync(python)) prepare(findPython(), "-m", "venv", PEERS);
  if (!imports()) {
    console.error(`Installing ${requirement} from PyPI into ${PEERS}`);
    spawnSync(python, ["-m", "pip", "install", "--quiet", "numpy", requirement], {
      stdio: ["ignore", process.stderr, process.stderr],
    });
    if (!imports()) return null;
  }
  const env = { ...process.env, OMP_NUM_THREADS: "1" };
  return measure(python, ["bench/peers.py", JSON.stringify(task)], { env });
}

/** OpenFHE's wheel is built for Python 3.10, which pyenv may have without it being on PATH. */
function findPython() {
  const env = { ...process.env, PYENV_VERSION: "3.10" };
  const found = spawnSync("python3.10", ["-c", "import sys; print(sys.executable)"], { env });
  return process.env.PYTHON ?? (found.status === 0 ? String(found.stdout).trim() : "python3");
}
