// Each function builds the project with a tool's defaults, and returns a folder with an index.html to serve.
import { strict as assert } from "node:assert";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import esbuild, { type BuildOptions } from "esbuild";
import * as vite from "vite";
import webpack from "webpack";
import { writePage } from "./project.js";

export async function withVite(project: string): Promise<string> {
  const outDir = join(project, "out/vite");
  await vite.build({ root: project, logLevel: "error", build: { outDir } });
  return outDir;
}

export async function withWebpack(project: string, mode: "production" | "development"): Promise<string> {
  const path = join(project, `out/webpack-${mode}`);
  const compiler = webpack({ context: project, mode, output: { path }, performance: false });
  const stats = await promisify(compiler.run.bind(compiler))();
  await promisify(compiler.close.bind(compiler))();
  assert(stats && !stats.hasErrors() && !stats.hasWarnings(), stats?.toString("errors-warnings"));
  return writePage(path, "./main.js");
}

export async function withEsbuild(project: string, name: string, options: BuildOptions): Promise<string> {
  const outdir = join(project, "out", name);
  const { warnings } = await esbuild.build({
    entryPoints: [join(project, "src/index.js")],
    bundle: true,
    outdir,
    ...options,
  });
  assert.deepEqual(warnings, []);
  return writePage(outdir, "./index.js");
}

/** The single file is copied out alone, so that it can lean on no other. */
export function withoutBundler(project: string): string {
  const folder = writePage(join(project, "out/plain"), "./index.js");
  cpSync(join(project, "node_modules/@opt/all/dist/opt.min.js"), join(folder, "opt.min.js"));
  cpSync(join(project, "src/exercise.js"), join(folder, "exercise.js"));
  const program = `import * as opt from "./opt.min.js";
import { exercise } from "./exercise.js";
globalThis.exercise = (slowText) => exercise(opt, opt.InputError, slowText);\n`;
  writeFileSync(join(folder, "index.js"), program);
  return folder;
}
