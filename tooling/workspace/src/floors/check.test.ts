import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { checkFloors } from "./check.js";

function manifest(name: string, dependencies: string[] = [], field = "dependencies"): string {
  const exports = { ".": "./dist/index.js", "./internal": "./dist/internal.js" };
  return JSON.stringify({ name, exports, [field]: Object.fromEntries(dependencies.map((used) => [used, "*"])) });
}

/** The faults of a sound workspace once `files` are added to it. */
function faultsWith(files: Record<string, string>): string[] {
  const root = mkdtempSync(join(tmpdir(), "opt-floors-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const sound = {
    "package.json": manifest("opt", ["vitest"], "devDependencies"),
    "packages/linalg/package.json": manifest("@opt/linalg"),
    "packages/core/package.json": manifest("@opt/core", ["@opt/linalg"]),
    "packages/ipm/package.json": manifest("@opt/ipm", ["@opt/core"]),
    "apps/cli/package.json": manifest("@opt/cli", ["@opt/ipm"]),
    "tooling/problems/package.json": manifest("@opt/problems", ["@opt/core"]),
  };
  for (const [path, text] of Object.entries({ ...sound, ...files })) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return checkFloors(root);
}

test("what the plan allows passes", () => {
  const files = {
    "packages/core/src/a/b.ts": 'import "@opt/linalg"; import "@opt/linalg/internal"; import "../c.js";',
    "packages/core/src/c.ts": '// import "node:fs";\nconst text = `import "node:fs"`;',
    "packages/core/src/c.test.ts": 'import "node:fs"; import "vitest";',
    "packages/cones/package.json": manifest("@opt/cones", ["@opt/linalg"]),
    "packages/mip/package.json": manifest("@opt/mip", ["@opt/ipm", "@opt/problems"], "devDependencies"),
    "packages/all/package.json": JSON.stringify({ name: "@opt/all", imports: { "#host": {} } }),
    "packages/all/src/index.ts": 'import "#host";',
    "packages/all/src/host.node.ts": 'import "node:worker_threads";',
    "apps/cli/src/index.ts": 'import "node:fs";',
  };
  expect(faultsWith(files)).toEqual([]);
});

test.each([
  ['import { solve } from "@opt/ipm";', "not among its dependencies"],
  ['import type { T } from "@opt/ipm";', "not among its dependencies"],
  ['export * from "@opt/ipm";', "not among its dependencies"],
  ['export { solve } from "@opt/ipm";', "not among its dependencies"],
  ['const load = () => import("@opt/ipm");', "not among its dependencies"],
  ['type T = import("@opt/ipm").T;', "not among its dependencies"],
  ['import "vitest";', "not among its dependencies"],
  ['import "@opt/linalg/dist/validate.js";', "not an entry point"],
  ['import "../../linalg/src/index.js";', "outside the package"],
  ['import "../../core-extra/index.js";', "outside the package"],
  ['import "node:fs";', "browsers do not have"],
  ['import "#host";', "does not map"],
  ['import "./host.node.js";', 'only the "node" condition'],
  ['import "fs/promises";', "browsers do not have"],
])("library source may not say %s", (code, fault) => {
  expect(faultsWith({ "packages/core/src/index.ts": code })).toEqual([expect.stringContaining(fault)]);
});

test.each([
  ["a higher floor", "io", "@opt/ipm", "dependencies"],
  ["its own floor", "simplex", "@opt/ipm", "dependencies"],
  ["its own floor for tests", "simplex", "@opt/ipm", "devDependencies"],
  ["tooling at run time", "simplex", "@opt/problems", "dependencies"],
])("a package may not depend on %s", (_, name, used, field) => {
  expect(faultsWith({ [`packages/${name}/package.json`]: manifest(`@opt/${name}`, [used], field) })).toEqual([
    `packages/${name} depends on ${used}, which is not on a lower floor`,
  ]);
});

test("a package outside the plan must be given a floor", () => {
  expect(faultsWith({ "packages/new/package.json": manifest("@opt/new") })).toEqual([
    expect.stringContaining("packages/new has no floor"),
  ]);
});
