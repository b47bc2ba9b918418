import { Random } from "@opt/problems";
import peer from "quadprog";
import { expect, test } from "vitest";
import { near, seeds } from "../shared/models.fixtures.js";
import quadprog, { type QPResult, solveQP } from "./index.js";

type Arguments = Parameters<typeof solveQP>;

const vector = <Entry>(entries: Entry[]): Entry[] => new Array<Entry>(1).concat(entries);
const matrix = (rows: number[][]): number[][] => vector(rows.map(vector));
const dot = (u: number[], v: number[]): number => u.reduce((sum, entry, k) => sum + entry * v[k], 0);

/** Every third gives the inverse of a factor. */
function seededProgram(seed: number): Arguments {
  const random = new Random(seed);
  const normals = (length: number): number[] => seeds(length).map(() => random.normal());
  const [n, m] = [random.integer(2, 12), random.integer(0, 20)];
  const meq = random.integer(0, Math.min(m, n - 1, 3));
  const F = seeds(n).map(() => normals(n + 2));
  const isFactorized = seed % 3 === 0;
  const D = F.map((u, i) => F.map((v, j) => (isFactorized ? Number(i === j) + Number(i < j) * 0.3 * u[j] : dot(u, v))));
  const [planted, columns] = [normals(n), seeds(m).map(() => normals(n))];
  const b = columns.map((column, i) => dot(column, planted) - (i < meq ? 0 : random.uniform()));
  const A = seeds(n).map((k) => columns.map((column) => column[k]));
  return [matrix(D), vector(normals(n)), matrix(A), vector(b), meq, vector([Number(isFactorized)])];
}

/** The peer's sign for the multiplier of an equality depends on the path that it took. */
const comparable = ({ iterations, iact, Lagrangian, ...rest }: QPResult): object => ({
  ...rest,
  Lagrangian: Lagrangian.map(Math.abs),
  iterations: iterations.length,
  iact: iact.toSorted(),
});

test("it agrees with the peer to nine decimals on seeded programs, and leaves them alone", () => {
  for (const seed of seeds(200)) {
    const given = seededProgram(seed);
    const copy = structuredClone(given);
    const found = quadprog.solveQP(...given);
    expect(given).toEqual(copy);
    expect(found.Lagrangian.some((size) => size < 0)).toBe(false);
    expect(comparable(found), `seed ${seed}`).toEqual(near(comparable(peer.solveQP(...copy)), 9));
  }
});

const PLANE = matrix([
  [1, 0],
  [0, 1],
]);

test.each([1e-8, 1, 1e8])("a constraint at a distance of %d is met to rounding", (distance) => {
  const { solution, iact } = solveQP(PLANE, vector([0, 0]), PLANE, vector([distance, -distance]));
  expect([solution[1] / distance, solution[2], ...iact.slice(1)]).toEqual(near([1, 0, 1, 0], 13));
});

test("a narrow wedge, repeated constraints and a missing bvec are solved", () => {
  const wedge = matrix([
    [1e-6, 1e-6],
    [1, -1],
  ]);
  const far = solveQP(PLANE, vector([0, 0]), wedge, vector([1, 1]));
  expect([far.message, far.solution[1] / 1e6, far.iact]).toEqual(near(["", 1, vector([1, 2])], 6));
  const twice = solveQP(matrix([[2]]), vector([0]), matrix([[1, 1, 2]]), vector([3, 3, 6]), 2);
  expect([twice.message, twice.solution[1]]).toEqual(near(["", 3], 12));
  expect(solveQP(PLANE, vector([-1, 2]), PLANE).solution).toEqual(near(vector([0, 2]), 12));
});

test.each<[RegExp, Arguments]>([
  [/inconsistent/, [matrix([[1]]), vector([0]), matrix([[1, -1]]), vector([2, 0])]],
  [/not positive definite/, [matrix([[-1]]), vector([0]), matrix([[1]]), vector([2])]],
  [/^dvec must end at index 2/, [PLANE, vector([0]), PLANE, vector([0, 0])]],
  [/^meq/, [PLANE, vector([0, 0]), PLANE, vector([0, 0]), 3]],
])("like the peer, it fails with a message: %s", (message, given) => {
  expect(solveQP(...given).message).toMatch(message);
  expect(peer.solveQP(...structuredClone(given)).message).not.toBe("");
});
