import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const read = (path: string): string => readFileSync(new URL(path, import.meta.url), "utf8");
const [library, root] = ["../../package.json", "../../../../package.json"].map((path) => JSON.parse(read(path)));
const files = readdirSync(new URL(".", import.meta.url), { recursive: true, encoding: "utf8" });

test("each adapter is an entry point, of @opt/all and of the package that Git installs", () => {
  const entries = files.flatMap((file) => /^(.+)[\\/]index\.ts$/.exec(file)?.[1] ?? []).map((name) => `./${name}`);
  expect(entries).toHaveLength(4);
  for (const { exports } of [library, root]) expect(Object.keys(exports)).toEqual(expect.arrayContaining(entries));
});

test("adapters share the one copy of the library that the host would import", () => {
  expect(Object.entries(library.imports["#library"])).toEqual(Object.entries(library.exports["."]));
  const shipped = files.filter((file) => /(?<!\.test|\.fixtures)\.ts$/.test(file));
  const imported = shipped.flatMap((file) => [...read(file).matchAll(/^(?:import|export|\}).* from "(.+)";$/gm)]);
  const outside = imported.map(([, from]) => from).filter((from) => !/^(\.|\.\.\/shared)\/[\w-]+\.js$/.test(from));
  expect(new Set(outside)).toEqual(new Set(["#library"]));
});
