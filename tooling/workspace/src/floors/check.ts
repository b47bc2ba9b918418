import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, posix } from "node:path";
import { findPackages, type Manifest, type Package, readManifest } from "../packages.js";
import { findImports } from "./imports.js";
import { isLibrary, isPlanned, isTooling, mayUse } from "./plan.js";

interface Workspace {
  root: Manifest;
  packages: Map<string, Package>;
}

function runtimeDependencies({ dependencies, peerDependencies, optionalDependencies }: Manifest): string[] {
  return Object.keys({ ...dependencies, ...peerDependencies, ...optionalDependencies });
}

function* manifestFaults({ folder, manifest }: Package, workspace: Workspace): Generator<string> {
  if (!isPlanned(folder)) yield "has no floor; give it one in tooling/workspace/src/floors/plan.ts";
  const runtime = runtimeDependencies(manifest);
  for (const name of new Set([...runtime, ...Object.keys(manifest.devDependencies ?? {})])) {
    const used = workspace.packages.get(name);
    if (used && !mayUse(folder, used.folder, !runtime.includes(name))) {
      yield `depends on ${name}, which is not on a lower floor`;
    }
  }
}

/** `file` is the importer's path from the root. Floors need no check here, since every import must be declared. */
function importFault(specifier: string, file: string, owner: Package, workspace: Workspace): string | undefined {
  const { folder, manifest } = owner;
  const shipped = !isTooling(folder) && file.startsWith(`${folder}/src/`) && !/\.(test|fixtures)\.ts$/.test(file);
  if (/^[./]/.test(specifier)) {
    if (shipped && specifier.endsWith(".node.js")) return 'only the "node" condition of a manifest may name';
    const inside = specifier.startsWith(".") && posix.join(posix.dirname(file), specifier).startsWith(`${folder}/`);
    return inside ? undefined : "lies outside the package";
  }
  if (specifier.startsWith("#")) return manifest.imports?.[specifier] ? undefined : "its manifest does not map";
  if (specifier.startsWith("node:") || isBuiltin(specifier)) {
    return shipped && isLibrary(folder) && !file.endsWith(".node.ts") ? "browsers do not have" : undefined;
  }
  const parts = specifier.split("/");
  const name = parts.splice(0, specifier.startsWith("@") ? 2 : 1).join("/");
  const development = shipped ? [] : Object.keys({ ...workspace.root.devDependencies, ...manifest.devDependencies });
  if (![...runtimeDependencies(manifest), ...development].includes(name)) return "is not among its dependencies";
  const used = workspace.packages.get(name);
  return used && !used.manifest.exports?.[[".", ...parts].join("/")] ? `is not an entry point of ${name}` : undefined;
}

/** AssemblyScript is left out: it is another language, and can import nothing but its own files. */
function* codeFiles(root: string, folder: string): Generator<string> {
  for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
    const path = `${folder}/${entry.name}`;
    if (["node_modules", "dist"].includes(entry.name) || path === "kernels/assembly") continue;
    if (entry.isDirectory()) yield* codeFiles(root, path);
    else if (/\.[cm]?[jt]sx?$/.test(entry.name)) yield path;
  }
}

/** Every breach of the layering in the workspace at `root`, as a sentence. */
export function checkFloors(root: string): string[] {
  const packages = findPackages(root);
  const workspace = { root: readManifest(root), packages: new Map(packages.map((one) => [one.manifest.name, one])) };
  const faults: string[] = [];
  for (const owner of packages) {
    for (const fault of manifestFaults(owner, workspace)) faults.push(`${owner.folder} ${fault}`);
    for (const file of codeFiles(root, owner.folder)) {
      for (const specifier of findImports(readFileSync(join(root, file), "utf8"), file.endsWith("x"))) {
        const fault = importFault(specifier, file, owner, workspace);
        if (fault) faults.push(`${file} imports ${specifier}, which ${fault}`);
      }
    }
  }
  return faults;
}
