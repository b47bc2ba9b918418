// Runs the code samples of the documentation against the built packages. One that cannot run alone names the test that
// covers it after its language, as in ```js covered-by=packages/all/src/solve.test.ts

import { existsSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { ROOT } from "../packages.js";
import { findSamples, samplesIn } from "./extract.fixtures.js";
import { runSamples } from "./run.fixtures.js";

const samples = findSamples(ROOT);

describe("the documentation", () => {
  const runnable = samples.filter(({ coveredBy }) => !coveredBy);
  let faults: (string | null)[];
  beforeAll(() => {
    faults = runSamples(ROOT, runnable);
  }, 120_000);

  test.each(runnable.map(({ place }, k) => [place, k] as const))("%s runs", (_, k) => {
    expect(faults[k]).toBeNull();
  });

  test("every other sample names a file that exists", () => {
    expect(samples.filter(({ coveredBy }) => coveredBy && !existsSync(join(ROOT, coveredBy)))).toEqual([]);
  });
});

test("samples are found in lists and quotes, and other languages are left out", () => {
  const page = "- a\n\n  ```ts\n  1\n  ```\n\n> ~~~js covered-by=a.test.ts\n> 2\n> ~~~\n\n```json\n3\n```";
  expect(samplesIn("page.md", page)).toEqual([
    { place: "page.md:3", language: "ts", code: "1\n" },
    { place: "page.md:7", language: "js", code: "2\n", coveredBy: "a.test.ts" },
  ]);
});

test("a sample that throws, does not parse or ends the process fails alone", () => {
  const codes = ["solve()", "let a: = 1", "process.exit(0)", 'import { solve } from "@opt/all"; solve({ c: [0] })'];
  const page = codes.map((code) => `~~~ts\n${code}\n~~~`).join("\n");
  expect(runSamples(ROOT, samplesIn("page.md", page))).toEqual([
    expect.stringContaining("solve is not defined"),
    expect.stringContaining("Unexpected"),
    expect.stringContaining("the process ended"),
    null,
  ]);
});
