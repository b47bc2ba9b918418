import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { exclusively } from "./lock.js";
import { fingerprint, survey } from "./survey.js";
import { ROOT, runTool } from "./tools.js";

const MODULES = join(ROOT, "node_modules");
const INSTALL_STAMP = join(MODULES, ".opt-installed");
const BUILD_STAMP = join(MODULES, ".opt-built");
/** Standard input and output belong to the task that follows. @type {["ignore", 2, 2]} */
const TO_STANDARD_ERROR = ["ignore", 2, 2];

/**
 * @param {string} path
 * @param {string} expected
 * @returns {boolean}
 */
function hasStamp(path, expected) {
  return existsSync(path) && readFileSync(path, "utf8") === expected;
}

/** Whether `npm install` has laid out node_modules, without the workspace's packages. @returns {boolean} */
function installedByNpm() {
  return existsSync(join(MODULES, ".package-lock.json"));
}

/** @returns {boolean} */
function isBuilt() {
  const { sources, outputs } = survey();
  return !installedByNpm() && hasStamp(BUILD_STAMP, fingerprint(sources) + fingerprint(outputs));
}

/** @returns {void} */
function install() {
  if (installedByNpm()) {
    for (const path of [MODULES, join(ROOT, "package-lock.json")]) rmSync(path, { recursive: true, force: true });
  }
  const stamp = fingerprint(survey().manifests);
  if (hasStamp(INSTALL_STAMP, stamp)) return;
  const pnpm = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).packageManager;
  const flags = ["--frozen-lockfile", "--prod=false", "--config.confirm-modules-purge=false", "--loglevel=warn"];
  console.error(`Installing with ${pnpm}`);
  runTool("npx", ["--yes", pnpm, "install", ...flags], TO_STANDARD_ERROR);
  writeFileSync(INSTALL_STAMP, stamp);
}

/** @returns {void} */
function build() {
  const { sources, outputs } = survey();
  const sourceStamp = fingerprint(sources);
  // tsc leaves the output of a deleted source in place. Turbo's cache restores whatever is still current.
  for (const folder of outputs) rmSync(folder, { recursive: true });
  runTool("turbo", ["run", "build", "--output-logs=errors-only"], TO_STANDARD_ERROR);
  writeFileSync(BUILD_STAMP, sourceStamp + fingerprint(survey().outputs));
}

/** Installs and builds, unless nothing has changed since the last time. @returns {Promise<void>} */
export async function ensureBuilt() {
  if (isBuilt()) return;
  await exclusively(() => {
    if (isBuilt()) return;
    install();
    build();
  });
}
