import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { publishedPackages } from "../packages.js";
import type { Sample } from "./extract.fixtures.js";

const TIMEOUT_MS = 60_000;

/** Imports the files that it is given in turn, and logs a line as each ends. */
const DRIVER = `
import { appendFileSync } from "node:fs";
for (const file of process.argv.slice(2)) {
  const fault = await import(file).then(() => null, (error) => String(error?.stack ?? error));
  appendFileSync(new URL("log", import.meta.url), JSON.stringify(fault) + "\\n");
}`;

/** A project in which the built packages are installed, inside one that has the workspace's other dependencies. */
function makeProject(root: string, outer: string): string {
  const project = join(outer, "project");
  mkdirSync(join(project, "node_modules/@opt"), { recursive: true });
  symlinkSync(join(root, "node_modules"), join(outer, "node_modules"), "junction");
  for (const { folder, manifest } of publishedPackages(root)) {
    symlinkSync(join(root, folder), join(project, "node_modules", manifest.name), "junction");
  }
  writeFileSync(join(project, "driver.mjs"), DRIVER);
  return project;
}

/** JavaScript runs as written. TypeScript that does not parse becomes a module that says so. */
function toModule({ language, code }: Sample): string {
  try {
    return language === "js" ? code : transformSync(code, { loader: "ts", target: "node20" }).code;
  } catch (error) {
    return `throw ${JSON.stringify(String(error))};`;
  }
}

/** Runs each sample as a module, and gives its fault or null. They share one process until one of them ends it. */
export function runSamples(root: string, samples: readonly Sample[]): (string | null)[] {
  const outer = mkdtempSync(join(tmpdir(), "opt-samples-"));
  try {
    const cwd = makeProject(root, outer);
    const files = samples.map((_, k) => `./${k}.mjs`);
    for (const [k, sample] of samples.entries()) writeFileSync(join(cwd, files[k]), toModule(sample));
    const faults: (string | null)[] = [];
    while (faults.length < samples.length) {
      writeFileSync(join(cwd, "log"), "");
      const { status, stderr, error } = spawnSync(process.execPath, ["driver.mjs", ...files.slice(faults.length)], {
        cwd,
        encoding: "utf8",
        stdio: ["ignore", "ignore", "pipe"],
        timeout: TIMEOUT_MS,
      });
      for (const line of readFileSync(join(cwd, "log"), "utf8").split("\n")) if (line) faults.push(JSON.parse(line));
      const ending = `the process ended with ${error?.message ?? `code ${status}`}, here or earlier\n${stderr}`;
      if (faults.length < samples.length) faults.push(ending);
      else if (status !== 0) faults[faults.length - 1] ??= ending;
    }
    return faults;
  } finally {
    rmSync(outer, { recursive: true });
  }
}
