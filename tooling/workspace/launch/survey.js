import { createHash } from "node:crypto";
import { readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { ROOT } from "./tools.js";

const ROOT_FILES = ["package.json", "pnpm-lock.yaml", "pnpm-workspace.yaml", "turbo.json"];
const PACKAGE_FOLDERS = ["kernels", "packages", "apps", "tooling"];
const OUTPUT_FOLDERS = ["dist", "generated"];

/**
 * The files that a build reads, those of them that an install reads, and the folders that a build writes.
 * @returns {{ sources: string[], manifests: string[], outputs: string[] }}
 */
export function survey() {
  const sources = ROOT_FILES.map((name) => join(ROOT, name));
  const outputs = [];
  const folders = PACKAGE_FOLDERS.map((name) => join(ROOT, name));
  for (const folder of folders) {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (entry.name === "node_modules" || entry.name.startsWith(".")) continue;
      const path = join(folder, entry.name);
      if (!entry.isDirectory()) sources.push(path);
      else if (OUTPUT_FOLDERS.includes(entry.name)) outputs.push(path);
      else folders.push(path);
    }
  }
  return { sources, outputs, manifests: sources.filter((path) => /^(package\.json|pnpm-.*)$/.test(basename(path))) };
}

/**
 * Changes when any of the files does, or any file in the folders.
 * @param {string[]} paths
 * @returns {string}
 */
export function fingerprint(paths) {
  const hash = createHash("sha256");
  for (const path of paths.toSorted()) {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) hash.update(fingerprint(readdirSync(path).map((name) => join(path, name))));
    else hash.update(`${path} ${stats?.size} ${stats?.mtimeMs}\n`);
  }
  return hash.digest("hex");
}
