import { Rational, type RationalInput } from "@opt/linalg/exact";
import { requireBoolean } from "@opt/linalg/internal";
import type { ExactMethod } from "../exact/types.js";
import { beginIteration } from "../subspace/halt.js";
import { larger, product } from "../subspace/numbers.js";
import { solveInSubspace } from "../subspace/program.js";
import { type FixingRound, optionalFunction, requireRational } from "../subspace/rounds.js";
import { type MsdSettings, searchDelta } from "./procedure.js";

/** The options of `tardos-msd`. Its iterations are pivots. */
export interface MsdOptions {
  /** The first guess of the largest subdeterminant of the matrix, above 0. Default: 1. */
  delta?: RationalInput;
  /** The factor by which a failed guess grows, above 1. Default: the rank times the largest entry, and at least 2. */
  growth?: RationalInput;
  /** Start each auxiliary problem from the last optimal basis. Default: true. */
  warmStart?: boolean;
  /** Make every pivot and the scale factor exact, as the paper does. Default: false. */
  strict?: boolean;
  onRound?: (round: FixingRound) => void;
}

export const msdMethod: ExactMethod<MsdOptions> = {
  name: "tardos-msd",
  defaultMaxIterations: 100_000_000,
  optionKeys: ["delta", "growth", "warmStart", "strict", "onRound"],
  solve(lp, { run, options }) {
    const { delta = 1, growth, strict = false, warmStart = true } = options;
    const first = requireRational(delta, "options.delta", "above 0", (value) => value.sign > 0);
    const factor =
      growth === undefined ? growth : requireRational(growth, "options.growth", "above 1", (g) => g.compare(1) > 0);
    const onRound = optionalFunction(options.onRound, "options.onRound");
    const settings: Omit<MsdSettings, "largestEntry"> = {
      strict: requireBoolean(strict, "options.strict"),
      warmStart: requireBoolean(warmStart, "options.warmStart"),
      onPivot: () => beginIteration(run),
      onRound: ({ delta: guess, large, undecided }) =>
        onRound?.({ phase: "optimality", guess, fixed: large.size, remaining: undecided - large.size }),
    };
    return solveInSubspace(lp, run, (program, { largestEntry }) => {
      const usual = larger(Rational.of(2n), product(program.W.rank, Rational.of(largestEntry)));
      return searchDelta(program, first, factor ?? usual, { ...settings, largestEntry });
    });
  },
};
