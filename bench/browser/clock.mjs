/** How long `work` takes, with the fields of what it returns. */
export function timed(work) {
  const start = performance.now();
  const result = work();
  return { ms: performance.now() - start, ...result };
}
