// Compiles each assembly/<module>/index.ts to WebAssembly and embeds it, with its types, in src/generated/.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import { moduleBindings, recordBindings } from "./bindings.js";

const FLAGS = ["-O3", "--noAssert", "--runtime", "stub", "--enable", "simd", "--importMemory", "--noExportMemory"];

/** These share functions. Side by side in a bundle, the copies lie within the reach of gzip. */
const NEIGHBOURS = ["factor", "ipm", "update", "dense", "pdhg", "cones", "conic", "vector", "lu", "simplex"];

function sourcesIn(folder: string): string {
  const files = readdirSync(`assembly/${folder}`).sort();
  return files.map((file) => readFileSync(`assembly/${folder}/${file}`, "utf8")).join("\n");
}

async function compile(name: string): Promise<Uint8Array<ArrayBuffer>> {
  const outputs = new Map<string, Uint8Array | string>();
  const files = [`assembly/${name}/index.ts`, "--outFile", "wasm", "--textFile", "text.wat"];
  const names = process.env.OPT_KERNEL_NAMES ? ["--debug"] : []; // Keeps function names for a profiler.
  const { error, stderr } = await asc.main([...files, ...FLAGS, ...names], {
    writeFile: (file, contents) => void outputs.set(file, contents),
  });
  if (error) throw new Error(`${name}: ${error.message}\n${stderr}`);
  if (/^\s*\(data /m.test(String(outputs.get("text.wat")))) {
    throw new Error(
      `${name} has static data (a string, an array or a table-driven Math call), but modules share one memory`,
    );
  }
  return new Uint8Array(outputs.get("wasm") as Uint8Array);
}

const entries = readdirSync("assembly", { withFileTypes: true });
const folders = entries.flatMap((entry) => (entry.isDirectory() ? [entry.name] : [])).sort();
const generated = new Map([["records", recordBindings(folders.map(sourcesIn).join("\n"))]]);
const binaries = new Map<string, Uint8Array<ArrayBuffer>>();
for (const name of new Set([...NEIGHBOURS, ...folders]))
  if (existsSync(`assembly/${name}/index.ts`)) binaries.set(name, await compile(name));
const counts = new Array<number>(256).fill(0);
for (const binary of binaries.values()) for (const byte of binary) counts[byte]++;
const ranking = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
for (const [name, binary] of binaries) {
  generated.set(name, moduleBindings(name, binary, `${sourcesIn("shared")}\n${sourcesIn(name)}`, ranking));
}
const index = [...generated.keys()].map((name) => `export * from "./${name}.js";\n`).join("");

rmSync("src/generated", { recursive: true, force: true });
mkdirSync("src/generated");
for (const [name, text] of generated.set("index", index)) writeFileSync(`src/generated/${name}.ts`, text);
