// The main algorithm of all four papers. Either L meets the inside of the cone, or L⊥ holds a nonzero point of it.
import type { Cut, Frame } from "./frame.js";
import { Ledger } from "./ledger.js";
import type { Iterate, Recipe } from "./recipe.js";
import { opposite, type Scaling } from "./scaling.js";
import { greatest, least, mix, scaled } from "./vectors.js";

/** `point` is in the original coordinates: a point of L for `interior`, and otherwise one of L⊥. */
export type Finding =
  | { kind: "interior" | "alternative"; point: Float64Array }
  | { kind: "cut"; point: Float64Array; cut: Cut; iterate: Iterate; before: Scaling; ledger: number };

export interface Effort {
  /** Starts of the basic procedure. */
  rounds: number;
  /** Its iterates. */
  steps: number;
  /** Asked before each iterate. */
  mustStop(): boolean;
}

/** Scales that are this far apart left the data's digits behind long ago. */
const EXHAUSTED = 1e-30;
/** So many answers in one round may be passed over. */
const MOST_REFUSALS = 100;

/**
 * Yields each answer and each rescaling. A caller that is not content with an answer just reads on. The sequence ends
 * when the effort must stop, or when precision has run out.
 */
export function* rescalings(frame: Frame, recipe: Recipe, effort: Effort): Generator<Finding> {
  const { space, side } = frame;
  const startRound = recipe.procedure(frame);
  const ledger = new Ledger(frame);
  // A second projection removes what the basis lacks of being orthonormal.
  const inComplement = (v: Float64Array): Float64Array =>
    frame.scaling.undo(opposite(side), mix(1, v, -1, frame.project(v)));
  let carried: Float64Array | undefined;
  // Once the ledger shows that there is no solution, cuts can go round in a circle without ever showing the proof. So
  // from then on each round takes more steps before it looks for one.
  let delay = 0;
  while (ledger.trace > EXHAUSTED && !effort.mustStop()) {
    effort.rounds++;
    let [count, refusals] = [0, 0];
    for (const iterate of startRound(carried)) {
      const { y, z, inside, steps = 1 } = iterate;
      count += steps;
      effort.steps += steps;
      if (inside) {
        yield { kind: "interior", point: frame.scaling.undo(side, frame.project(inside)) };
        refusals++;
      }
      const sign = space.inner(space.identity, y) < space.inner(space.identity, z) ? -1 : 1;
      const v = mix(sign, y, -sign, z);
      const spectrum = space.algebra.decompose(v);
      const noise = 1e-15 * space.norm(y);
      if (least(spectrum.values) >= -noise && greatest(spectrum.values) > 1e6 * noise) {
        yield { kind: "alternative", point: inComplement(v) };
        refusals++;
      }
      const cut = count > delay && recipe.cut(frame, iterate, spectrum, count);
      if (cut) {
        const [before, point] = [frame.scaling, inComplement(v)];
        const stages = frame.rescale(cut);
        ledger.enter(cut, stages);
        if (ledger.isEmpty) delay += 4;
        const moved = stages.reduce((x, step) => step.apply(opposite(side), x), y);
        carried = scaled(1 / space.inner(space.identity, moved), moved);
        yield { kind: "cut", point, cut, iterate, before, ledger: ledger[recipe.ledger] };
        break;
      }
      if (refusals > MOST_REFUSALS || count > delay + recipe.mostSteps(space.rank) || effort.mustStop()) return;
    }
  }
}
