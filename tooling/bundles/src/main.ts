// Builds a user's project with each bundler, runs it in Chromium and in Node, and weighs it.
import { strict as assert } from "node:assert";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { withEsbuild, withoutBundler, withVite, withWebpack } from "./builds.js";
import { check, type Observation, SLOW_TEXT } from "./observation.js";
import { makeProject } from "./project.js";
import { type Site, serveFolder, serveWithVite } from "./sites.js";
import { weighFolder, weighImports } from "./sizes.js";

/** The project's entry point defines it. */
declare function exercise(slowText?: string): Promise<Observation>;

const ISOLATION = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };
const policy = (more: string): Record<string, string> => ({
  "Content-Security-Policy": `default-src 'none'; img-src data:; script-src 'self' 'wasm-unsafe-eval'; ${more}`,
});

const project = realpathSync(mkdtempSync(join(tmpdir(), "opt-bundles-")));
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });

function report(name: string, ...remarks: string[]): void {
  console.log(`ok: ${name.padEnd(42)} ${remarks.filter(Boolean).join(", ")}`);
}

async function visit(site: Site, slowText?: string): Promise<Observation> {
  const page = await browser.newPage();
  const complaints: string[] = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => ["warning", "error"].includes(message.type()) && complaints.push(message.text()));
  try {
    await page.goto(site.url);
    assert.deepEqual(complaints, []);
    const observation = await page.evaluate((text) => exercise(text), slowText);
    assert.deepEqual(complaints, []);
    return observation;
  } finally {
    await page.close();
    await site.close();
  }
}

async function tryBundlers(): Promise<void> {
  const production = {
    "Vite build": () => withVite(project),
    webpack: () => withWebpack(project, "production"),
    esbuild: () => withEsbuild(project, "esbuild", { minify: true }),
  };
  for (const [name, build] of Object.entries(production)) {
    const folder = await build();
    report(name, weighFolder(folder), check(await visit(await serveFolder(folder), SLOW_TEXT)));
  }
  report("Vite dev server", check(await visit(await serveWithVite(project), SLOW_TEXT)));
  const others = {
    "webpack, development mode": () => withWebpack(project, "development"),
    "esbuild, keepNames, ES2020": () =>
      withEsbuild(project, "kept", { keepNames: true, minify: true, target: "es2020" }),
  };
  for (const [name, build] of Object.entries(others))
    report(name, check(await visit(await serveFolder(await build()))));
}

async function tryPlainScript(): Promise<void> {
  const folder = withoutBundler(project);
  const strict = await visit(await serveFolder(folder, policy("worker-src blob:")), SLOW_TEXT);
  assert.equal(strict.isolated, false);
  report("<script>, under a strict CSP", weighFolder(folder), check(strict));
  const isolated = await visit(await serveFolder(folder, ISOLATION), SLOW_TEXT);
  assert.equal(isolated.isolated, true);
  report("<script>, cross-origin isolated", check(isolated));
  const [alone, helped] = isolated.threaded ?? [];
  assert.equal(helped.objective, alone.objective);
  report(
    "<script>, isolated, two threads",
    `the same bits, in ${helped.seconds.toFixed(2)} s against ${alone.seconds.toFixed(2)} s`,
  );
  await assert.rejects(visit(await serveFolder(folder, policy("worker-src 'none'"))), /must allow worker-src blob:/);
  report("<script>, workers forbidden", "an error that says so");
}

async function tryNode(): Promise<void> {
  const folder = await withEsbuild(project, "node", { platform: "node", format: "esm" });
  await import(pathToFileURL(join(folder, "index.js")).href);
  report("Node, bundled by esbuild", check(await exercise(SLOW_TEXT)));
}

try {
  makeProject(project);
  await tryBundlers();
  await tryPlainScript();
  await tryNode();
  for await (const [names, size] of weighImports(project)) report(names, size);
} finally {
  await browser.close();
  rmSync(project, { recursive: true });
}
