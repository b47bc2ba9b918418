import { spawnSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

/** Settings of an outer `npm install` that reach us as variables, and would misdirect the inner one. */
const OUTER_SETTINGS = /^npm_config_(global|location|prefix|force|omit|include|package_lock|save.*|dry_run)$/i;

/** @returns {NodeJS.ProcessEnv} */
function environment() {
  const kept = Object.entries(process.env).filter(([name]) => !OUTER_SETTINGS.test(name) && !/^path$/i.test(name));
  return {
    ...Object.fromEntries(kept),
    PATH: [join(ROOT, "node_modules", ".bin"), process.env.PATH].join(delimiter),
    TURBO_TELEMETRY_DISABLED: "1",
  };
}

/**
 * Runs a tool from the root of the workspace, and ends this process if it fails.
 * @param {string} tool
 * @param {string[]} args
 * @param {import("node:child_process").StdioOptions} stdio
 * @returns {void}
 */
export function runTool(tool, args, stdio = "inherit") {
  // On Windows the tools are batch files, which only a shell can start.
  const shell = process.platform === "win32";
  const quoted = shell ? args.map((arg) => `"${arg}"`) : args;
  const { status, error } = spawnSync(tool, quoted, { cwd: ROOT, env: environment(), stdio, shell });
  if (error) console.error(`cannot run ${tool}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}
