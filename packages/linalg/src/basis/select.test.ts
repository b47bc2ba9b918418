import { expect, test } from "vitest";
import { InputError, maxWeightBasis, pivotedQr, toSparse } from "../index.js";
import { seeded } from "../matrices.fixtures.js";
import { eliminateInOrder } from "./elimination.js";
import { isNetwork } from "./forest.js";
import { byFallingWeight } from "./select.js";

const list = (length, make) => Array.from({ length }, (_, k) => make(k));

/** The greedy algorithm as printed, with a QR factorisation for each test of independence. */
function greedy(A, weights) {
  const chosen = [];
  for (const j of byFallingWeight(Float64Array.from(weights))) {
    const trial = A.map((row) => [...chosen, j].map((k) => row[k]));
    if (pivotedQr(trial, { tolerance: 1e-10 }).rank > chosen.length) chosen.push(j);
  }
  return chosen;
}

function randomColumns(random, rows, columns, entries, values) {
  const pick = (count) => Math.floor(count * random());
  const A = list(rows, () => list(columns, () => 0));
  for (let j = 0; j < columns; j++)
    for (let k = pick(entries + 1); k > 0; k--) A[pick(rows)][j] = values[pick(values.length)];
  return A;
}

test.each([
  ["general matrices", 5, [1, -1, 2, 3]],
  ["networks with gains", 2, [1, -1, 2, -0.5]],
  ["networks with signs", 2, [1, -1]],
])("the basis of %s is the greedy one, whatever the rank and the rows' units", (_, entries, values) => {
  const random = seeded(1);
  for (let trial = 0; trial < 60; trial++) {
    const [rows, columns] = [1 + (trial % 12), 1 + ((7 * trial) % 25)];
    const A = randomColumns(random, rows, columns, entries, values);
    const weights = list(columns, () => 10 ** (40 * random() - 20));
    const rescaled = A.map((row, i) => row.map((entry) => entry * 1e6 ** (i % 4)));
    expect([...maxWeightBasis(rescaled, weights)]).toEqual(greedy(A, weights));
  }
});

test("on a graph it is the spanning tree of Prim's algorithm, and elimination agrees", () => {
  const random = seeded(2);
  const nodes = 100;
  const tails = list(500, (k) => k % nodes);
  const arcs = tails.map((tail, k) => [tail, (tail + 1 + (k < nodes ? 0 : Math.floor(98 * random()))) % nodes]);
  const weights = Float64Array.from(arcs, () => random());
  const A = toSparse(list(nodes, (i) => arcs.map(([tail, head]) => Number(i === tail) - Number(i === head))));
  const tree = [];
  for (const reached = new Set([0]); reached.size < nodes; ) {
    const crossing = [...arcs.keys()].filter((k) => reached.has(arcs[k][0]) !== reached.has(arcs[k][1]));
    tree.push(crossing.reduce((best, k) => (weights[k] > weights[best] ? k : best)));
    for (const end of arcs[tree.at(-1)]) reached.add(end);
  }
  tree.sort((j, k) => weights[k] - weights[j]);
  expect(isNetwork(A)).toBe(true);
  expect([...maxWeightBasis(A, weights)]).toEqual(tree);
  expect(eliminateInOrder(A, byFallingWeight(weights), 1e-9, nodes)).toEqual(tree);
});

test("the tolerance decides on a nearly dependent column", () => {
  const A = [
    [1, 1, 0],
    [1, 1 + 1e-6, 1],
    [1, 1, 0],
  ];
  expect([...maxWeightBasis(A, [3, 2, 1])]).toEqual([0, 1]);
  expect([...maxWeightBasis(A, [3, 2, 1], { tolerance: 1e-4 })]).toEqual([0, 2]);
});

test("bad input is refused by name", () => {
  expect(() => maxWeightBasis([[1, 2]], [1])).toThrow(InputError);
  expect(() => maxWeightBasis([[1, 2]], [1, Number.NaN])).toThrow(/weights\[1\]/);
  expect(() => maxWeightBasis([[1]], [1], { tolerance: 1 })).toThrow(/options.tolerance/);
  expect(() => maxWeightBasis([[1]], [1], { tol: 0 })).toThrow(/options.tol /);
});
