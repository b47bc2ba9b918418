// Fills the root's dist/, which is what `npm install git+…` delivers. npm cannot install the workspace's packages
// from a Git address, so they travel inside it, unchanged, where Node and TypeScript look for them.
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { publishedPackages, ROOT, readManifest } from "../packages.js";
import { ADAPTERS } from "./adapters.js";

const dist = join(ROOT, "dist");
const rootDependencies = readManifest(ROOT).dependencies ?? {};
rmSync(dist, { recursive: true, force: true });

for (const { folder, manifest } of publishedPackages(ROOT)) {
  for (const [name, range] of Object.entries(manifest.dependencies ?? {})) {
    if (!range.startsWith("workspace:") && rootDependencies[name] !== range) {
      throw new Error(`the root package.json must depend on ${name} ${range}, as ${manifest.name} does`);
    }
  }
  const target = join(dist, "node_modules", manifest.name);
  mkdirSync(target, { recursive: true });
  for (const entry of manifest.files ?? []) cpSync(join(ROOT, folder, entry), join(target, entry), { recursive: true });
  // Tools that walk node_modules would stumble on "workspace:" ranges.
  const settled = { ...manifest, dependencies: undefined, devDependencies: undefined, scripts: undefined };
  writeFileSync(join(target, "package.json"), `${JSON.stringify(settled, null, 2)}\n`);
}

for (const name of ["index.js", "index.d.ts"]) writeFileSync(join(dist, name), 'export * from "@opt/all";\n');
for (const { name, hasDefault } of ADAPTERS) {
  const text = ["*", ...(hasDefault ? ["{ default }"] : [])].map(
    (names) => `export ${names} from "@opt/all/${name}";\n`,
  );
  for (const extension of ["js", "d.ts"]) writeFileSync(join(dist, `${name}.${extension}`), text.join(""));
}
writeFileSync(join(dist, "opt.js"), '#!/usr/bin/env node\nimport "@opt/cli/dist/index.js";\n', { mode: 0o755 });
