// Every script of the root package.json. This folder is plain JavaScript because it runs before anything is installed.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ensureBuilt } from "./build.js";
import { ROOT, runTool } from "./tools.js";

/**
 * Runs a built program in this process, so that signals and the exit code are its own, and in the user's directory.
 * @param {string} path
 * @param {string[]} args
 * @returns {Promise<void>}
 */
async function runProgram(path, args) {
  process.chdir(process.env.INIT_CWD ?? ".");
  process.argv = [process.argv[0], join(ROOT, path), ...args];
  await import(pathToFileURL(join(ROOT, path)).href);
}

const OPT = "apps/cli/dist/index.js";
const IN_PLAYGROUND = ["--dir", "apps/playground", "run"];

/** @type {Record<string, (args: string[]) => void | Promise<void>>} */
const TASKS = {
  build: () => {},
  start: (args) => runProgram(OPT, ["solve", join(ROOT, "apps/cli/examples/refinery.lp"), ...args]),
  opt: (args) => runProgram(OPT, args),
  bench: (args) => runProgram("tooling/bench/dist/index.js", args),
  playground: (args) => runTool("pnpm", [...IN_PLAYGROUND, "dev", ...args]),
  test: (args) => runTool("vitest", ["run", ...args]),
  lint: (args) => runTool("biome", ["check", "--error-on-warnings", ...args]),
  typecheck: () => runTool("turbo", ["run", "typecheck", "--only", "--force", "--output-logs=errors-only"]),
  floors: () => runProgram("tooling/workspace/dist/floors/main.js", []),
  "test-install": () => runProgram("tooling/workspace/dist/packs/main.js", []),
  "test-bundles": () => runProgram("tooling/bundles/dist/main.js", []),
  "test-recipe": () => runProgram("tooling/recipes/dist/many-solves/many-solves.e2e.js", []),
  "test-playground": (args) => runTool("pnpm", [...IN_PLAYGROUND, "test:e2e", ...args]),
  prepare: () => runProgram("tooling/workspace/dist/packs/assemble.js", []),
};

const [task, ...args] = process.argv.slice(2);
// `prepare` is for npm, which runs it to install from Git. pnpm runs it within the install that we start ourselves.
if (task !== "prepare" || !process.env.npm_config_user_agent?.startsWith("pnpm/")) {
  await ensureBuilt();
  // pnpm passes on the separator that npm swallows.
  await TASKS[task](args[0] === "--" ? args.slice(1) : args);
}
