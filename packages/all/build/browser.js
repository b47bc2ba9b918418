// The browser build holds the solver once, for both threads. Each chunk that the worker needs becomes a function,
// which the page calls and whose text the worker runs. Other chunks stay as they are.
import { asExpression, bundle, ERROR_MODULES, SERVE } from "./bundler.js";
import { makePortable } from "./portable.js";

const ERROR_CLASSES = "dist/async/error-classes.js";

/** @type {import("rolldown").Plugin} */
const seams = {
  name: "seams",
  async resolveId(source, importer) {
    const id = /\/(errors|source)\.js$/.test(source) ? (await this.resolve(source, importer))?.id : undefined;
    if (id && ERROR_MODULES.test(id)) return { id: "./errors.js", external: true, moduleSideEffects: false };
    if (id && /async[\\/]source\.js$/.test(id)) return { id: "./source.js", external: true, moduleSideEffects: false };
    return null;
  },
};

/**
 * All that `solve` uses is one chunk. esbuild gives each chunk's locals other names, so many would cost a tenth more.
 */
const SOLVER = { name: "solver", test: /all[\\/]dist[\\/]solve\.js$/ };

/** The packages that `solve` does not use. */
const APART = ["ballcover", "io", "mnp", "model", "oracle", "smoothing"];

/** Modules are grouped by the entry points that reach them, so that a user's bundler can drop a group whole. */
function entryPoints() {
  return {
    ...Object.fromEntries(APART.map((name) => [name, `@opt/${name}`])),
    index: "dist/index.js",
    solve: "dist/solve.js",
    async: "dist/async/index.js",
    serve: SERVE,
  };
}

/**
 * The module that puts the worker's program together from the text of its chunks.
 * @param {Map<string, string[]>} imports The imports of each chunk. A chunk follows those that it imports.
 * @returns {Promise<string>}
 */
async function sourceModule(imports) {
  const files = [...imports.keys()];
  const places = ["errors.js", ...files];
  const links = files.map((file, k) => `[chunk${k}, [${imports.get(file)?.map((used) => places.indexOf(used))}]]`);
  const errors = `${await asExpression(ERROR_CLASSES)}.ERROR_CLASSES`;
  return `${files.map((file, k) => `import { createChunk as chunk${k} } from "./${file}";`).join("\n")}
import { link } from "../async/link.js";
export const workerSource = () => link(${JSON.stringify(errors)}, [${links.join(", ")}]) + ".serve";
`;
}

/** The text of each module of dist/browser, by its name. @returns {Promise<Map<string, string>>} */
export async function browserModules() {
  const chunks = await bundle(
    { input: entryPoints(), external: ["fflate"], plugins: [seams], makeAbsoluteExternalsRelative: false },
    { chunkFileNames: "shared-[name].js", minifyInternalExports: true, codeSplitting: { groups: [SOLVER] } },
  );
  const modules = new Map(chunks.map(({ fileName, code }) => [fileName, code]));
  const imports = new Map();
  const visit = (/** @type {string} */ file) => {
    if (imports.has(file) || file === "errors.js") return;
    const portable = makePortable(modules.get(file) ?? "");
    for (const used of portable.imports) visit(used);
    modules.set(file, portable.code);
    imports.set(file, portable.imports);
  };
  visit("serve.js");
  const errors = `export * from "../async/error-classes.js";
export { ERROR_CLASSES as chunkExports } from "../async/error-classes.js";\n`;
  return modules.set("errors.js", errors).set("source.js", await sourceModule(imports));
}
