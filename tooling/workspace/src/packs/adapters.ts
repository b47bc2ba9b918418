/** The entry points of @opt/all that stand in for other solvers. The root's `exports` names each too. */
export const ADAPTERS = [
  { name: "highs", hasDefault: true },
  { name: "javascript-lp-solver", hasDefault: true },
  { name: "quadprog", hasDefault: true },
  { name: "yalps", hasDefault: false },
];

/** A user's program that prints an optimum from each adapter. Each is 11, if that is the optimum of `lpText`. */
export function adapterProgram(library: string, lpText: string): string {
  return `import loadHighs from "${library}/highs";
import solver from "${library}/javascript-lp-solver";
import quadprog from "${library}/quadprog";
import { type Model, solve } from "${library}/yalps";

const constraints = { hours: { max: 4 }, wood: { max: 3.5 } };
const variables = { x: { profit: 3, hours: 1, wood: 1 }, y: { profit: 2, hours: 1 } };
const model: Model = { objective: "profit", constraints, variables, integers: true };
// @ts-expect-error The types are real ones, and not any.
export const misuse = () => solve(model, { timeout: "soon" });
console.log(JSON.stringify([
  (await loadHighs()).solve(${JSON.stringify(lpText)}).ObjectiveValue,
  solver.Solve({ optimize: "profit", opType: "max", constraints, variables, ints: { x: 1 } }).result,
  quadprog.solveQP([[], [0, 22]], [0, 0], [[], [0, 1]], [0, 1]).value[1],
  solve(model).result,
]));
`;
}
