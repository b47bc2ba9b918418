// Debian keeps each BLAS in a folder of its own, and links the usual name to whichever the system prefers.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";

export type Blas = "reference" | "openblas";

const LIBRARIES = {
  reference: { folders: /^(blas|lapack)$/, packages: "libblas3 liblapack3" },
  openblas: { folders: /^openblas-(serial|pthread|openmp)$/, packages: "libopenblas0-serial" },
};

function subfolders(parent: string, pattern: RegExp): string[] {
  const names = existsSync(parent) ? readdirSync(parent) : [];
  return names.filter((name) => pattern.test(name)).map((name) => realpathSync(join(parent, name)));
}

/** The environment in which `program` runs on this BLAS and one thread, as confirmed by the dynamic loader. */
export function chooseBlas(program: string, blas: Blas): { env: NodeJS.ProcessEnv; about: string } {
  const wanted = LIBRARIES[blas];
  const folders = subfolders("/usr/lib", /-linux-/).flatMap((parent) => subfolders(parent, wanted.folders));
  const threads = { OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1" };
  const env = { ...process.env, ...threads, LD_LIBRARY_PATH: folders.join(":") };

  const trace = spawnSync(program, { env: { ...env, LD_TRACE_LOADED_OBJECTS: "1" }, encoding: "utf8" }).stdout ?? "";
  const loaded = [...trace.matchAll(/lib\w*(?:blas|lapack)\S* => (\/\S+)/g)].map(([, path]) => realpathSync(path));
  if (loaded.length === 0 || !loaded.every((path) => folders.includes(dirname(path)))) {
    throw new Error(`${program} loads ${loaded.join(", ") || "no shared BLAS"}: install Debian's ${wanted.packages}`);
  }
  const { stderr } = spawnSync(program, { env: { ...env, OPENBLAS_VERBOSE: "2" }, encoding: "utf8" });
  const kernels = /^Core: (\w+)/m.exec(stderr)?.[1];
  return { env, about: `${loaded.join(", ")}${kernels ? ` (${kernels} kernels)` : ""}` };
}
