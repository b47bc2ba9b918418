import type { Cone } from "@opt/cones";
import type { SolverOptions } from "@opt/core";
import { Run, toSettings } from "@opt/core/internal";
import type { MatrixInput } from "@opt/linalg";
import { requireKnownKeys, toFiniteVector } from "@opt/linalg/internal";
import type { Effort } from "../frame/rescalings.js";
import { type Decision, decide } from "./decide.js";
import { OPTION_KEYS, toMethod, toRecipe } from "./options.js";
import { type Question, toQuestion } from "./system.js";
import type { InteriorOptions, InteriorResult } from "./types.js";

/** The proof in the caller's terms, without the half-line that stands for b. */
function present({ cone, side, b }: Question, { claim, evidence }: Decision): Partial<InteriorResult> {
  if (!evidence) return {};
  const { point, weights } = evidence;
  const entries = point.slice(0, cone.size);
  if (claim !== "interior") return { certificate: entries, ...(weights && { weights }) };
  const tau = b ? point[cone.size] : 1;
  const unscaled = (x: Float64Array): Float64Array => x.map((entry) => entry / tau);
  return {
    x: unscaled(entries),
    ...(weights && { weights: unscaled(b && side === "range" ? weights.slice(0, -1) : weights) }),
  };
}

/**
 * Finds a point of the kernel or the range of A strictly inside a product of symmetric cones, or proves that there is
 * none, or none with λmin/λmax above `epsilon`. A acts on the packed entries of `Cone` as a plain matrix.
 */
export function findInteriorPoint(
  A: MatrixInput,
  cones: Cone | readonly Cone[],
  options: InteriorOptions = {},
): InteriorResult {
  const startedAt = performance.now();
  requireKnownKeys(options, "options", OPTION_KEYS);
  const question = toQuestion(A, cones, options);
  const { space, side, epsilon } = question;
  const method = toMethod(options, question.cone);
  const recipe = toRecipe(method, options, space);
  const { maxIterations, timeLimit, onProgress } = options;
  const settings = toSettings({ maxIterations, timeLimit, onProgress } as SolverOptions);
  const run = new Run(method, settings, method === "kitahara-tsuchiya" ? 1e9 : 1e6, startedAt);
  let cancelled = false;
  const effort: Effort = {
    rounds: 0,
    steps: 0,
    mustStop() {
      run.iterations = effort.steps;
      return cancelled || run.stop !== undefined;
    },
  };

  const decision = decide(question, recipe, epsilon, effort, ({ point, cut, iterate, before, ledger }, { scaling }) => {
    const answer = onProgress?.({
      method,
      round: effort.rounds,
      iterations: effort.steps,
      seconds: run.seconds,
      point: before.undo(side, iterate.z),
      normal: point.slice(),
      factors: cut.factors,
      ledger,
      toOriginal: (x) => scaling.undo(side, toFiniteVector(x, "scaled", space.size)),
      toScaled: (x) => scaling.apply(side, toFiniteVector(x, "original", space.size)),
    });
    cancelled = answer === false;
  });
  return {
    status: decision.claim ?? (cancelled ? "cancelled" : (run.stop ?? "numerical-error")),
    ...present(question, decision),
    width: decision.width,
    method,
    rounds: effort.rounds,
    iterations: effort.steps,
    seconds: run.seconds,
  };
}
