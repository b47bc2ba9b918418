// The browser build holds the solver once, for both threads. All that `serve` reaches is wrapped in one function,
// which refers to nothing outside itself. The page calls that function, and the worker runs its text.
import { strict as assert } from "node:assert";
import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { build } from "esbuild";
import { asExpression, COMMON } from "./common.js";

const SERVE = "dist/async/serve.js";

/** The function takes these as its argument, so that `instanceof` agrees with the other @opt packages on a page. */
const ERROR_MODULES = /[\\/](kernels|linalg|core)[\\/]dist[\\/]errors\.js$/;
const ERRORS = `export { InputError, LimitError, OptError, ParseError, UnsupportedError } from "@opt/core";
export { PivotError } from "@opt/linalg";
`;

/** @type {import("esbuild").Plugin} */
const seams = {
  name: "seams",
  setup({ onLoad, onResolve }) {
    onResolve({ filter: /^\.\/source\.js$/ }, ({ path, resolveDir }) =>
      basename(resolveDir) === "async" ? { path, external: true, sideEffects: false } : undefined,
    );
    onResolve({ filter: /^the-worker$/ }, () => ({ path: resolve(SERVE), sideEffects: true }));
    onLoad({ filter: ERROR_MODULES }, ({ path }) => {
      const names = [...readFileSync(path, "utf8").matchAll(/^export class (\w+)/gm)].map((match) => match[1]);
      for (const name of names) assert(ERRORS.includes(` ${name}`), `${name} must be added to ERRORS`);
      return { contents: names.map((name) => `export const ${name} = errorClasses.${name};`).join("\n") };
    });
  },
};

/**
 * Turns a chunk that ends in `export { … }` into the function, and exports what the function returns.
 * @param {string} chunk
 * @returns {string}
 */
function wrap(chunk) {
  const [, body, names] = /^([\s\S]*)\nexport \{([\w$,\s]*)\};\s*$/.exec(chunk) ?? [];
  assert(body && !/^import /m.test(body), "the solver's chunk must import nothing, and end in a plain list of exports");
  return `import * as sharedErrorClasses from "./errors.js";
export function createSolver(errorClasses) {${body}
return {${names}};
}
export const {${names}} = createSolver(sharedErrorClasses);
`;
}

/** The text of each module of dist/browser, by its name. @returns {Promise<Record<string, string>>} */
export async function browserModules() {
  // The page and the worker are two entry points, and the one chunk that they share is the solver, `serve` included.
  const { outputFiles } = await build({
    ...COMMON,
    stdin: { contents: 'import "the-worker"; export * from "./dist/index.js";', resolveDir: "." },
    entryPoints: [SERVE],
    splitting: true,
    chunkNames: "solver",
    outdir: "dist/browser",
    external: ["fflate"],
    plugins: [seams],
    write: false,
  });
  const texts = Object.fromEntries(outputFiles.map(({ path, text }) => [basename(path), text]));
  const errors = await asExpression(ERRORS);
  return {
    "errors.js": ERRORS,
    "index.js": texts["stdin.js"],
    "solver.js": wrap(texts["solver.js"]),
    "source.js": `import { createSolver } from "./solver.js";
export const workerSource = () => "(" + createSolver + ")(" + ${JSON.stringify(errors)} + ").serve";
`,
  };
}
