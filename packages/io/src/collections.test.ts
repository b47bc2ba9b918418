import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { essence, readWithHighs } from "./highs.fixtures.js";
import { readProblem, writeProblem } from "./index.js";

const REFUSED: Record<string, string> = {
  "highs-semi-continuous.lp.gz": "semi-continuous variables",
  "highs-semi-continuous.mps.gz": "semi-continuous variables",
  "highs-warnings.mps.gz": 'the name of a row from ROWS, found "R11"',
  "moi-model1_tricky.lp.gz": "SOS constraints",
  "moi-tricky_quadratic.lp.gz": 'row "c1" is not convex',
};

/** Files that HiGHS reads otherwise than their text says, with the rows and columns that they hold. */
const BEYOND_HIGHS: Record<string, [number, number]> = {
  // Blank names that continue the line above.
  "glpk-furnace.mps.gz": [17, 18],
  "glpk-icecream.mps.gz": [16, 27],
  "glpk-plan.mps.gz": [7, 7],
  // A constant on the left of a row.
  "highs-1451.lp.gz": [1, 1],
  // A column named OBJSENSE.
  "highs-silly-names.mps.gz": [1, 5],
  // Repeated entries, and columns that resume.
  "moi-stacked_data.mps.gz": [5, 3],
  // Quadratic rows, which become cones.
  "pyomo-column_ordering_quadratic.lp.gz": [1, 4],
  "pyomo-column_ordering_quadratic.mps.gz": [0, 3],
  "scip-circle.lp.gz": [0, 3],
  // The comment *SENSE.
  "pulp-write_mps_continuous.mps.gz": [4, 4],
};

describe.runIf(process.env.OPT_DATA)("public collections", () => {
  test.each(["formats", "netlib", "miplib3"])("%s reads as in HiGHS, or is refused by name", (set) => {
    const folder = join(process.env.OPT_DATA as string, set);
    for (const name of readdirSync(folder).filter((file) => file.endsWith(".gz"))) {
      const packed = readFileSync(join(folder, name));
      if (name in REFUSED) {
        expect(() => readProblem(packed, { name })).toThrow(REFUSED[name]);
        continue;
      }
      const problem = readProblem(packed, { name });
      if (name in BEYOND_HIGHS) expect([problem.A.rows, problem.A.columns], name).toEqual(BEYOND_HIGHS[name]);
      else {
        const theirs = readWithHighs(gunzipSync(packed), name.includes(".lp.") ? "lp" : "mps");
        expect(isDeepStrictEqual(essence(problem), essence(theirs)), name).toBe(true);
      }
    }
  });

  test.each([
    ["cblib", "cbf"],
    ["sdplib", "sdpa"],
  ] as const)(
    "%s reads without a warning, and its smaller files survive writing",
    { timeout: 120_000 },
    (set, format) => {
      const folder = join(process.env.OPT_DATA as string, set);
      for (const name of readdirSync(folder).filter((file) => file.endsWith(".gz"))) {
        const problem = readProblem(readFileSync(join(folder, name)), { onWarning: expect.fail });
        if ((problem.G?.rows ?? 0) > 20_000) continue;
        expect(isDeepStrictEqual(readProblem(writeProblem(problem, format)), problem), name).toBe(true);
      }
    },
  );
});
