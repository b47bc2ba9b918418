// What a user's program does with the library. It runs in a page and in Node, and returns what it saw.

/** Aborts 50 ms into the factorisation that follows the first report. */
async function abortMidway({ solveAsync }, problem) {
  const controller = new AbortController();
  let dueAt;
  const onProgress = () => {
    dueAt ??= performance.now() + 50;
    setTimeout(() => controller.abort(), 50);
  };
  const startedAt = performance.now();
  const { status, x } = await solveAsync(problem, { method: "ipm", signal: controller.signal, onProgress });
  return { status, latency: performance.now() - dueAt, firstReport: dueAt - startedAt - 50, x: Array.from(x) };
}

/** The start of a solve, which takes one factorisation, on each number of threads. */
async function onThreads({ solveAsync }, problem) {
  const runs = [];
  for (const threads of [1, 2]) {
    const { objective, seconds } = await solveAsync(problem, { method: "ipm", maxIterations: 1, threads });
    runs.push({ objective, seconds });
  }
  return runs;
}

export async function exercise(opt, InputError, slowText) {
  const problem = opt.readProblem("Maximize\n 3 x + 5 y\nSubject To\n x <= 4\n 2 y <= 12\n 3 x + 2 y <= 18\nEnd");
  const aborted = slowText && (await abortMidway(opt, opt.readProblem(slowText)));
  let reports = 0;
  const options = { presolve: false, onProgress: () => reports++ };
  const results = await Promise.all(
    ["ipm", "pdhg", "auto"].map((method) => opt.solveAsync(problem, { ...options, method })),
  );
  results.push(opt.solve(problem));
  const errors = [await opt.solveAsync(problem, { method: "newton" }).catch((error) => error)];
  try {
    opt.solve(problem, { method: "newton" });
  } catch (error) {
    errors.push(error);
  }
  return {
    objectives: results.map((result) => (opt.verify(problem, result).ok ? result.objective : Number.NaN)),
    reports,
    errorFields: errors.map((error) => error instanceof InputError && error.field),
    isolated: globalThis.crossOriginIsolated,
    aborted,
    threaded: globalThis.crossOriginIsolated ? await onThreads(opt, opt.readProblem(slowText)) : undefined,
  };
}
