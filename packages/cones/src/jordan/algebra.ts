import { InputError, type Vector } from "@opt/linalg";
import { describe, requireFinite } from "@opt/linalg/internal";
import { INSIDE, Layout, readCones } from "../layout.js";
import { projectToSimplex } from "../projection/simplex.js";
import type { Cone } from "../types.js";
import { BlockAutomorphism } from "./automorphism.js";
import { identityOf, type Operator } from "./block.js";
import { blockOf, isSymmetric, type SymmetricCone } from "./blocks.js";
import type { JordanAlgebra, Spectrum } from "./types.js";

function requireSymmetric(cone: Cone, field: string): SymmetricCone {
  if (isSymmetric(cone)) return cone;
  const symmetric = "nonnegative, second-order, rotated-second-order or semidefinite";
  throw new InputError(`${field}.type`, `must be ${symmetric} to have a Jordan algebra; got ${describe(cone.type)}`);
}

/** The Jordan algebra of a symmetric cone, or of a product of them. */
export function jordanAlgebra(cones: Cone | readonly Cone[]): JordanAlgebra {
  const factors = readCones(cones, requireSymmetric);
  if (factors.length === 0) throw new InputError("cones", "must hold at least one cone");
  const signature = JSON.stringify(factors);
  const blocks = factors.map(blockOf);
  const layout = new Layout(blocks.map((block) => block.size));
  const spectra = new Layout(blocks.map((block) => block.rank));

  function decompose(x: Vector): Spectrum {
    const parts = layout.read(x, "x").map((part, k) => blocks[k].decompose(part));
    const values = spectra.build((out, k) => out.set(parts[k].values));
    return {
      values: values.slice(),
      map(f) {
        if (typeof f !== "function") throw new InputError("f", `must be a function, got ${describe(f)}`);
        const weights = values.map((value, k) => {
          const weight = f(value, k);
          return Number.isFinite(weight) ? weight : requireFinite(weight, `f(${value})`);
        });
        return layout.build((out, k) => parts[k].frame(spectra.part(weights, k), out));
      },
    };
  }

  function inverseQuadratic(g: Float64Array, k: number): Operator {
    const { values, frame } = blocks[k].decompose(g);
    const reciprocals = values.map((value) => 1 / value);
    if (!reciprocals.every(Number.isFinite)) throw layout.refuse("g", k, "invertible");
    const inverse = new Float64Array(g.length);
    frame(reciprocals, inverse);
    return blocks[k].quadratic(inverse);
  }

  return {
    size: layout.size,
    rank: spectra.size,
    identity: () => layout.build((out, k) => blocks[k].identity(out)),
    inner(x, y) {
      const [xs, ys] = [layout.read(x, "x"), layout.read(y, "y")];
      return blocks.reduce((sum, block, k) => sum + block.inner(xs[k], ys[k]), 0);
    },
    product(x, y) {
      const [xs, ys] = [layout.read(x, "x"), layout.read(y, "y")];
      return layout.build((out, k) => blocks[k].product(xs[k], ys[k], out));
    },
    trace: (x) => layout.read(x, "x").reduce((sum, part, k) => sum + blocks[k].inner(identityOf(blocks[k]), part), 0),
    logDeterminant: (x) =>
      layout.read(x, "x").reduce((sum, part, k) => {
        const centring = blocks[k].centre(part);
        if (!centring) throw layout.refuse("x", k, INSIDE);
        return sum + centring.logDeterminant;
      }, 0),
    extremeEigenvalues(x) {
      let [min, max] = [Infinity, -Infinity];
      for (const [k, part] of layout.read(x, "x").entries()) {
        for (const value of blocks[k].eigenvalues(part)) {
          min = Math.min(min, value);
          max = Math.max(max, value);
        }
      }
      return { min, max };
    },
    decompose,
    quadratic(g, x) {
      const [gs, xs] = [layout.read(g, "g"), layout.read(x, "x")];
      return layout.build((out, k) => blocks[k].quadratic(gs[k]).apply(xs[k], out));
    },
    automorphism(g) {
      const parts = layout.read(g, "g");
      const forward = parts.map((part, k) => blocks[k].quadratic(part));
      return new BlockAutomorphism(layout, signature, forward, parts.map(inverseQuadratic));
    },
    projectToUnitTrace(x) {
      const spectrum = decompose(x);
      const weights = projectToSimplex(spectrum.values);
      return spectrum.map((_, k) => weights[k]);
    },
  };
}
