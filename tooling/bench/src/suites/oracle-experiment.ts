// The experiment of Dadush, Hojny, Huiberts and Weltge: how many iterations until the linear program over the seeds
// and the cuts so far is within 1% of the optimum?

import { type OracleOptions, solveOracle } from "@opt/oracle";
import {
  cliqueOracle,
  degreeCuts,
  edgeCuts,
  type Graph,
  matchingOracle,
  Random,
  type SumCut,
  sumCut,
  triangleGraph,
} from "@opt/problems";
import { highs } from "../solvers/highs.js";

export const ITERATION_LIMIT = 1000;
const WITHIN = 1.01;

/** Maximise Σx over a down-closed part of the unit cube. */
export interface Packing {
  size: number;
  /** The constraints to be known in advance, besides x ≤ 1. */
  seeds: SumCut[];
  separate(x: ArrayLike<number>): SumCut | null;
}

export interface Optimum {
  value: number;
  x: Float64Array;
}

/** The oracles' tolerance lies above that of HiGHS, or the cut loop would be given the same cut for ever. */
const ORACLE_TOLERANCE = 1e-6;

function matchingPacking(graph: Graph): Packing {
  return { size: graph.edges.length, seeds: degreeCuts(graph), separate: matchingOracle(graph, ORACLE_TOLERANCE) };
}

/** The paper's recipe: 16 graphs on 500 nodes, of 30, 33, …, 75 triangles. */
export function matchingPackings(): Packing[] {
  const triangles = Array.from({ length: 16 }, (_, k) => 30 + 3 * k);
  return triangles.map((count) => matchingPacking(triangleGraph(new Random(count), 500, count)));
}

export function cliquePacking(graph: Graph): Packing {
  return { size: graph.nodes, seeds: edgeCuts(graph), separate: cliqueOracle(graph, ORACLE_TOLERANCE) };
}

interface Relaxation {
  add(cut: SumCut): void;
  solve(): Optimum;
}

/** The linear program over the seeds, which the simplex method solves again from its last basis as cuts are added. */
function withRelaxation<T>({ size, seeds }: Packing, use: (relaxation: Relaxation) => T): T {
  return highs.withModel((model) => {
    const shape = { numRows: 0, numCols: size };
    model.options.set({ output_flag: false, solver: "simplex" });
    model.passModel({
      ...shape,
      sense: highs.constants.objectiveSense.maximize,
      colCost: new Float64Array(size).fill(1),
      colLower: new Float64Array(size),
      colUpper: new Float64Array(size).fill(1),
      rowLower: [],
      rowUpper: [],
      matrix: { ...shape, format: "csc", starts: new Int32Array(size + 1), indices: [], values: [] },
    });
    const add = ({ index, a, b }: SumCut): void => void model.addRow(-Infinity, b, { indices: index, values: a });
    const solve = (): Optimum => {
      if (model.run().modelStatus !== highs.constants.modelStatus.optimal) throw new Error("HiGHS found no optimum");
      return { value: model.getObjectiveValue(), x: model.getSolution().colValue.map((entry) => Math.max(0, entry)) };
    };
    seeds.forEach(add);
    return use({ add, solve });
  });
}

/** The baseline: separate the relaxation's optimal vertex until it is feasible, or its value is at most `target`. */
function cutLoop(packing: Packing, target: number, limit: number): Optimum & { cuts: number } {
  return withRelaxation(packing, (relaxation) => {
    for (let cuts = 0; ; cuts++) {
      const optimum = relaxation.solve();
      const cut = optimum.value > target && cuts < limit && packing.separate(optimum.x);
      if (!cut) return { ...optimum, cuts };
      relaxation.add(cut);
    }
  });
}

export function optimumByCutLoop(packing: Packing): Optimum {
  return cutLoop(packing, -Infinity, Infinity);
}

export function countCutLoop(packing: Packing, optimum: Optimum): number {
  return cutLoop(packing, WITHIN * optimum.value, ITERATION_LIMIT).cuts;
}

/** The packing as input to `solveOracle`. */
export function toOracleProblem({ size, seeds, separate }: Packing): Parameters<typeof solveOracle>[0] {
  const c = new Array<number>(size).fill(1);
  const cuts = [...c.map((_, j) => sumCut([j], 1)), ...seeds];
  return { sense: "maximize", c, radius: Math.sqrt(size), nonnegative: true, cuts, separate };
}

/** The standard start has value 1. The optimal one is drawn in a little, to be feasible beyond doubt. */
export function countIterations(
  packing: Packing,
  optimum: Optimum,
  start: "standard" | "optimal",
  options: OracleOptions,
): number {
  return withRelaxation(packing, (relaxation) => {
    let { value } = relaxation.solve();
    const isClose = (): boolean => value <= WITHIN * optimum.value;
    if (isClose()) return 0;
    const separate = (x: ArrayLike<number>): SumCut | null => {
      const cut = packing.separate(x);
      if (cut) {
        relaxation.add(cut);
        value = relaxation.solve().value;
      }
      return cut;
    };
    const x = optimum.x.map((entry) => (start === "optimal" ? entry * (1 - ORACLE_TOLERANCE) : 1 / packing.size));
    return solveOracle(toOracleProblem({ ...packing, separate }), {
      method: "packing",
      start: { x },
      maxIterations: ITERATION_LIMIT,
      lpBound: false,
      onProgress: () => !isClose(),
      ...options,
    }).iterations;
  });
}
