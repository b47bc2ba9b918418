import { strict as assert } from "node:assert";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../packages.js";
import { adapterProgram } from "./adapters.js";

/** Runs a command as from a user's shell, without what `npm run` adds, and returns its standard output. */
export function run(cwd: string, command: string, ...args: string[]): string {
  const added = /^(npm_(config_local_prefix|package_.*|lifecycle_.*)|INIT_CWD)$/;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !added.test(name)));
  return execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

/** The path of one of the workspace's own tools. */
export function tool(name: string): string {
  return join(ROOT, "node_modules", ".bin", name);
}

// The optimum is 11, at (3, 1).
const MODEL = "Maximize\n 3 x + 2 y\nSubject To\n x + y <= 4\nBounds\n x <= 3\nEnd\n";

function program(library: string): string {
  return `import { type Result, readProblem, solve, solveAsync, verify } from "${library}";

const problem = readProblem(${JSON.stringify(MODEL)});
const result: Result = solve(problem);
// @ts-expect-error The types are real ones, and not any.
export const misuse = () => solve(problem, { tolerance: "tight" });
const results = [result, await solveAsync(problem, { signal: new AbortController().signal })];
console.log(JSON.stringify(results.map((one) => ({ ...one, ok: verify(problem, one).ok }))));
`;
}

function requireOptimum({ status, objective }: { status: string; objective: number }): void {
  assert.equal(status, "optimal");
  assert(Math.abs(objective - 11) < 1e-6, `the objective is ${objective}, and should be 11`);
}

/** Installs `sources` with npm in a new project, and solves an LP there through `library` and through `opt`. */
export function testConsumer(project: string, sources: string[], library: string): void {
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }\n');
  run(project, "npm", "install", ...sources);
  assert(existsSync(join(project, "node_modules", library, "LICENSE")), `${library} has no licence`);

  writeFileSync(join(project, "main.ts"), program(library));
  writeFileSync(join(project, "adapters.ts"), adapterProgram(library, MODEL));
  run(project, tool("tsc"), "--strict", "--module", "nodenext", "--target", "es2022", "main.ts", "adapters.ts");
  for (const objective of JSON.parse(run(project, "node", "adapters.js")))
    requireOptimum({ status: "optimal", objective });
  for (const answer of JSON.parse(run(project, "node", "main.js"))) {
    requireOptimum(answer);
    assert.equal(answer.ok, true);
  }

  writeFileSync(join(project, "model.lp"), MODEL);
  requireOptimum(JSON.parse(run(project, join(project, "node_modules/.bin/opt"), "solve", "model.lp", "--json")));
}
