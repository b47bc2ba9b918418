// Node spends half a millisecond on each module that it loads, so it gets the library as one.
import { bundle, ERROR_MODULES } from "./bundler.js";

/** @type {import("rolldown").Plugin} */
const sharedErrors = {
  name: "shared errors",
  async resolveId(source, importer) {
    const owner =
      /\/errors(\.js)?$/.test(source) && ERROR_MODULES.exec((await this.resolve(source, importer))?.id ?? "");
    return owner ? { id: `@opt/${owner[1]}/errors`, external: true } : null;
  },
};

/** Names are kept, for stack traces. @returns {Promise<string>} */
export async function nodeModule() {
  const input = { input: "dist/index.js", platform: /** @type {const} */ ("node"), plugins: [sharedErrors] };
  // The build of fflate for Node loads worker_threads, for functions that are not used here.
  const resolve = { alias: { fflate: "fflate/browser" } };
  const [{ code }] = await bundle({ ...input, resolve }, { comments: false });
  return code;
}
