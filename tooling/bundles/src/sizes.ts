import { strict as assert } from "node:assert";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import esbuild from "esbuild";

const MAX_GZIPPED_BYTES = 300_000;
/** A bundle of every export misses that limit, as docs/browsers.md says. This keeps it from growing. */
const MAX_BYTES_OF_EVERYTHING = 325_000;

/** All that it takes to write, read, solve, check and explain any `Problem`. */
const FOR_PROBLEMS =
  "Model, expr, readProblem, writeProblem, solve, solveAsync, solveExact, verify, ranging, findConflict";

/** The text of a kernel module, with a name that no minifier changes. */
const KERNEL = /fusible: ?[!\w]+,\s*text: ?["'`][(-~]{1000}/g;

/** For each import, the packages that must add nothing to its bundle. */
const UNUSED: Record<string, string[]> = {
  "{ solveIpm } from '@opt/ipm'": ["pdhg", "simplex", "io", "model", "mnp", "ballcover"],
  "{ solvePdhg } from '@opt/pdhg'": ["ipm", "simplex", "io", "model", "mnp", "ballcover"],
  "{ solveSimplex } from '@opt/simplex'": ["ipm", "pdhg", "io", "model", "mnp", "ballcover"],
  "{ readProblem } from '@opt/io'": ["ipm", "pdhg", "simplex", "presolve", "model", "mnp", "ballcover"],
  "{ nnls } from '@opt/mnp'": ["ipm", "pdhg", "simplex", "presolve", "io", "model", "ballcover"],
  "{ enclosingBall } from '@opt/ballcover'": ["ipm", "pdhg", "simplex", "presolve", "io", "model", "mnp"],
};

/** Checks a browser bundle, and returns its size. */
function weigh(code: string, limit = MAX_GZIPPED_BYTES): string {
  assert.doesNotMatch(
    code,
    /["'`]node:|(from|import|require)\s*\(?["'`]worker_threads/,
    "a Node import reached the browser",
  );
  const kernels = code.match(KERNEL) ?? [];
  assert(kernels.length > 0 || !code.includes("WebAssembly"), "no kernel was recognised");
  assert.equal(new Set(kernels).size, kernels.length, "a kernel is in the bundle twice");
  const bytes = gzipSync(code, { level: 9 }).length;
  assert(bytes <= limit, `the bundle takes ${bytes} bytes gzipped`);
  return `${(bytes / 1000).toFixed(0)} kB gzipped`;
}

export function weighFolder(folder: string): string {
  const scripts = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".js"));
  return weigh(scripts.map((name) => readFileSync(join(folder, name), "utf8")).join("\n"), MAX_BYTES_OF_EVERYTHING);
}

async function bundleOf(project: string, names: string): Promise<{ code: string; files: string[] }> {
  const { outputFiles, metafile } = await esbuild.build({
    stdin: { contents: `export ${names}`, resolveDir: project },
    bundle: true,
    minify: true,
    format: "esm",
    metafile: true,
    write: false,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  return { code: outputFiles[0].text, files: inputs.flatMap(([file, input]) => (input.bytesInOutput ? [file] : [])) };
}

/** Checks that each import brings only what it uses, and yields it with its size. */
export async function* weighImports(project: string): AsyncGenerator<[string, string]> {
  for (const name of ["solveAsync", "solve"]) {
    const names = `{ ${name} } from '@opt/all'`;
    const { code } = await bundleOf(project, names);
    assert.equal(code.includes("@opt solver"), name === "solveAsync", `${name} and the worker`);
    assert.doesNotMatch(code, /ENDATA/, `${name} brings the readers`);
    yield [names, weigh(code)];
  }
  yield ["all that concerns a Problem", weigh((await bundleOf(project, `{ ${FOR_PROBLEMS} } from '@opt/all'`)).code)];
  for (const [names, unused] of Object.entries(UNUSED)) {
    const { code, files } = await bundleOf(project, names);
    const isUnused = (file: string): boolean =>
      unused.some((name) => file.includes(`@opt/${name}/`) || file.endsWith(`generated/${name}.js`));
    assert.deepEqual(files.filter(isUnused), [], `${names} brings what it does not use`);
    yield [names, weigh(code)];
  }
}
