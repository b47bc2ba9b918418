// Node spends half a millisecond on each module that it loads, so it gets the library as one.
import { bundle, ERROR_MODULES } from "./bundler.js";

/** @type {import("rolldown").Plugin} */
const seams = {
  name: "seams",
  async resolveId(source, importer) {
    // The worker's text is as long as the library, and is loaded only when a worker is wanted.
    if (source === "./source.js" && importer?.endsWith("host.node.js"))
      return { id: "./async/source.js", external: true };
    const owner =
      /\/errors(\.js)?$/.test(source) && ERROR_MODULES.exec((await this.resolve(source, importer))?.id ?? "");
    return owner ? { id: `@opt/${owner[1]}/errors`, external: true } : null;
  },
};

/** Function names are kept, for stack traces. V8 reads ASCII the fastest. @returns {Promise<string>} */
export async function nodeModule() {
  // The build of fflate for Node loads worker_threads, for functions that are not used here.
  const resolve = { alias: { fflate: "fflate/browser" } };
  const [{ code }] = await bundle(
    { input: "dist/index.js", platform: "node", resolve, plugins: [seams] },
    { minify: { mangle: { keepNames: true } } },
  );
  return code.replace(/[\x80-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
