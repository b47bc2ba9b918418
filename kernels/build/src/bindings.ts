// Writes the TypeScript side of a kernel module from its AssemblyScript declarations, so the two cannot drift apart.
import { encode } from "../../src/armour.js";

/** The modules that spend their time in dense products. None of them counts on a product being rounded. */
const FUSIBLE = ["factor", "dense", "ipm"];

const COMMENT = String.raw`(\/\*\*(?:(?!\*\/)[\s\S])*\*\/\s*)?`;
const FUNCTION = new RegExp(String.raw`${COMMENT}export function (\w+)\(([^)]*)\): (\w+)`, "g");
const RECORD = /@unmanaged\s+export class (\w+) \{([^}]*)\}/g;
const FIELD = /^\s*(\w+): (\w+);/gm;

const SCALARS: Record<string, string> = { i32: "number", f64: "number", bool: "number", void: "void" };

function typeOf(name: string): string {
  return SCALARS[name] ?? (name === "F64" || name === "I32" ? name : `Ref<${name}>`);
}

/** An interface and a layout for each record: an unmanaged class that has fields alone. */
export function recordBindings(sources: string): string {
  let text = 'import type { F64, I32, Layout, Ref } from "../pointers.js";\n';
  for (const [, name, body] of sources.matchAll(RECORD)) {
    const fields = [...body.matchAll(FIELD)].map(([, field, type]) => ({ field, type }));
    if (fields.length === 0) continue;
    const members = fields.map(({ field, type }) => `  ${field}: ${typeOf(type)};\n`).join("");
    const layout = fields.map(({ field, type }) => [field, type === "f64" ? 8 : 4]);
    text += `\nexport interface ${name} {\n${members}}\n`;
    text += `export const ${name}: Layout<${name}> = ${JSON.stringify(layout)};\n`;
  }
  return text;
}

/** The module's code as text, typed by the signatures of the functions that it exports. */
export function moduleBindings(
  name: string,
  binary: Uint8Array<ArrayBuffer>,
  sources: string,
  ranking: number[],
): string {
  const exported = new Set(WebAssembly.Module.exports(new WebAssembly.Module(binary)).map((entry) => entry.name));
  let members = "";
  for (const [, comment = "", method, parameters, result] of sources.matchAll(FUNCTION)) {
    if (!exported.has(method)) continue;
    const typed = parameters.replace(/: (\w+)/g, (_, type: string) => `: ${typeOf(type)}`);
    members += `${comment}${method}(${typed}): ${typeOf(result)};\n`;
  }
  const used = (types: string[]): string =>
    types.filter((type) => new RegExp(`[ <]${type}\\b`).test(members)).join(", ");
  const records = [...new Set([...members.matchAll(/Ref<(\w+)>/g)].map((match) => match[1]))];
  const type = `${name[0].toUpperCase()}${name.slice(1)}Kernels`;
  return [
    'import type { KernelModule } from "../module.js";',
    `import type { ${used(["F64", "I32", "Ref"])} } from "../pointers.js";`,
    records.length > 0 ? `import type { ${records.join(", ")} } from "./records.js";` : "",
    `export interface ${type} {\n${members}}`,
    `export const ${name}Kernels: KernelModule<${type}> = { fusible: ${FUSIBLE.includes(name)}, text: "${encode(binary, ranking)}" };\n`,
  ].join("\n");
}
