// Runs after tsc. Writes the worker's source and the build for Node, the build for bundlers, and the single file for
// <script>.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { browserModules } from "./browser.js";
import { asExpression, bundle, SERVE } from "./bundler.js";
import { nodeModule } from "./node.js";

const serve = `${await asExpression(SERVE)}.serve`;
writeFileSync("dist/async/source.js", `export const workerSource = () => ${JSON.stringify(serve)};\n`);

writeFileSync("dist/node.js", await nodeModule());

const modules = await browserModules();
rmSync("dist/browser", { recursive: true, force: true });
mkdirSync("dist/browser");
for (const [name, text] of modules) writeFileSync(`dist/browser/${name}`, text);

const [single] = await bundle({ input: "dist/browser/index.js" }, { minify: true });
writeFileSync("dist/opt.min.js", single.code);
