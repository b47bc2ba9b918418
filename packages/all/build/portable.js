import { strict as assert } from "node:assert";

const IMPORT = /^import (?:\{([^}]*)\} from )?"\.\/([^"]+)";\n/gm;
const EXPORT = /^export \{([^}]*)\};\s*$/m;

/** The pairs in a list such as `a as b, c`. @param {string} list @returns {[string, string][]} */
function pairsIn(list) {
  return list
    .split(",")
    .map((item) => item.trim().split(" as "))
    .flatMap(([from, to = from]) => (from ? [[from, to]] : []));
}

/**
 * Rewrites a chunk as a function from the exports of the chunks that it imports to its own. The function refers to
 * nothing outside itself, so its text can run in a worker. The module calls it, and has its old exports as before.
 * @param {string} code
 * @returns {{ code: string, imports: string[] }}
 */
export function makePortable(code) {
  const imports = [...code.matchAll(IMPORT)].filter(([, list]) => list);
  const exported = pairsIn(EXPORT.exec(code)?.[1] ?? "");
  const body = code.replace(IMPORT, "").replace(EXPORT, "");
  assert.doesNotMatch(
    body,
    /^(import|export)\b|\bimport(\(|\.meta)/m,
    "the solver must have only plain, local imports",
  );
  for (const [local] of exported) {
    assert(!body.includes(`\nlet ${local} `) && !body.includes(`\nlet ${local};`), `${local} must not be a variable`);
  }
  const parameters = imports.map(([, list]) => `{ ${pairsIn(list).map(([name, local]) => `${name}: ${local}`)} }`);
  const lines = [
    ...imports.map(([, , file], k) => `import { chunkExports as imported${k} } from "./${file}";`),
    `export function createChunk(${parameters.join(", ")}) {`,
    body,
    `return { ${exported.map(([local, name]) => `${name}: ${local}`)} };`,
    "}",
    `export const chunkExports = /* @__PURE__ */ createChunk(${imports.map((_, k) => `imported${k}`)});`,
    `const { ${exported.map(([, name], k) => `${name}: exported${k}`)} } = chunkExports;`,
    `export { ${exported.map(([, name], k) => `exported${k} as ${name}`)} };\n`,
  ];
  return { code: lines.join("\n"), imports: imports.map(([, , file]) => file) };
}
