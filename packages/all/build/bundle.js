// Runs after tsc. Writes the worker's source for Node, the build for bundlers, and the single file for <script>.
import { mkdirSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { browserModules } from "./browser.js";
import { asExpression, COMMON } from "./common.js";

const serve = `${await asExpression('export { serve } from "./dist/async/serve.js"')}.serve`;
writeFileSync("dist/async/source.js", `export const workerSource = () => ${JSON.stringify(serve)};\n`);

mkdirSync("dist/browser", { recursive: true });
for (const [name, text] of Object.entries(await browserModules())) writeFileSync(`dist/browser/${name}`, text);

await build({ ...COMMON, entryPoints: ["dist/browser/index.js"], outfile: "dist/opt.min.js", minify: true });
