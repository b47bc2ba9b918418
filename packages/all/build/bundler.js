import { rolldown } from "rolldown";

/** The program of a worker. */
export const SERVE = "dist/async/serve.js";

/**
 * A bundle takes these classes from their packages, so that `instanceof` agrees with any other @opt package beside it.
 */
export const ERROR_MODULES = /[\\/](kernels|linalg|core)[\\/]dist[\\/]errors\.js$/;

/**
 * Old enough that a user's bundler finds no syntax to lower. Lowering adds helpers at the top of a bundle, where a
 * function that is sent to a worker as text cannot reach them. Class fields become plain assignments, which are quick.
 */
const transform = {
  target: "es2020",
  assumptions: { setPublicClassFields: true },
  typescript: { removeClassFieldsWithoutInitializer: true },
};

/**
 * @param {import("rolldown").InputOptions} input
 * @param {import("rolldown").OutputOptions} output
 * @returns {Promise<import("rolldown").OutputChunk[]>}
 */
export async function bundle(input, output) {
  const build = await rolldown({ platform: "browser", transform, ...input });
  const files = await build.generate({ comments: { jsdoc: false }, ...output }).finally(() => build.close());
  return files.output.filter((file) => file.type === "chunk");
}

/**
 * Bundles a module into an expression whose value holds its exports. Names are kept, for stack traces.
 * @param {string} input
 * @returns {Promise<string>}
 */
export async function asExpression(input) {
  const minify = { compress: false, mangle: false };
  const [{ code }] = await bundle({ input }, { format: "iife", name: "bundled", minify });
  return `(() => {${code}\nreturn bundled})()`;
}
