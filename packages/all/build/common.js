import { build } from "esbuild";

/**
 * The target is old enough that a user's bundler finds no syntax to lower. Lowering adds helpers at the top of a
 * bundle, where a function that is sent to a worker as text cannot reach them.
 * @type {import("esbuild").BuildOptions}
 */
export const COMMON = { bundle: true, format: "esm", platform: "browser", target: "es2020", logLevel: "warning" };

/**
 * Bundles a module into an expression whose value holds its exports.
 * @param {string} contents
 * @returns {Promise<string>}
 */
export async function asExpression(contents) {
  const { outputFiles } = await build({
    ...COMMON,
    stdin: { contents, resolveDir: "." },
    format: "iife",
    globalName: "bundled",
    minifyWhitespace: true,
    write: false,
  });
  return `(() => {${outputFiles[0].text}return bundled})()`;
}
