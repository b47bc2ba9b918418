import { describe, expect, test } from "vitest";
import { InputError, verify } from "../index.js";

// min x + 2y with x + y ≥ 3, 0 ≤ x ≤ 1, y ≥ 0: the optimum is 5, at (1, 2).
const suppliers = { c: [1, 2], A: [[1, 1]], rowLower: [3], lower: 0, upper: [1, Infinity], rowNames: ["demand"] };
const optimum = { status: "optimal", objective: 5, x: [1, 2], rowDuals: [2], reducedCosts: [-1, 0], rowValues: [3] };
const failure = (problem, answer) => verify(problem, answer).failures.join("; ");

describe("an optimum", () => {
  test("passes with zero residuals, in either sense", () => {
    expect(verify(suppliers, optimum)).toMatchObject({ ok: true, residuals: { primal: 0, dual: 0, gap: 0 } });
    const mirrored = { ...optimum, objective: -5, rowDuals: [-2], reducedCosts: [1, 0] };
    expect(verify({ ...suppliers, sense: "maximize", c: [-1, -2] }, mirrored).ok).toBe(true);
  });

  test.each([
    [/violates row "demand"/, { x: [1, 1.9999] }],
    [/violates column 0/, { x: [1.0001, 1.9999] }],
    [/duality gap/, { x: [0, 3], objective: 6 }],
    [/duals fail in column 1/, { rowDuals: [2.0001], reducedCosts: [-1.0001, 0] }],
    [/duals fail in column 1/, { rowDuals: [3], reducedCosts: [-2, -1] }],
    [/duals fail in/, { rowDuals: [-2] }],
    [/stated as 5.001/, { objective: 5.001 }],
    [/stated as NaN/, { objective: Number.NaN }],
    [/row "demand" is stated as 4/, { rowValues: [4] }],
    [/x\[0\] is NaN/, { x: [Number.NaN, 2] }],
    [/rowDuals is missing/, { rowDuals: undefined }],
    [/claims no answer/, { status: "time-limit" }],
    [/violates/, { x: [-1e308, -1e308] }],
  ])("is refused when spoiled: %s", (reason, change) => {
    expect(failure(suppliers, { ...optimum, ...change })).toMatch(reason);
  });

  test("gets no excuse from a huge number elsewhere", () => {
    const problem = {
      c: [0, 0],
      A: [
        [1, 0],
        [0, 1],
      ],
      rowLower: [1e15, 1],
    };
    const answer = { status: "optimal", x: [1e15, 0.999], rowDuals: [0, 0], reducedCosts: [0, 0] };
    expect(failure(problem, answer)).toMatch(/violates row 1/);
    expect(failure({ ...suppliers, offset: 1e12 }, { ...optimum, x: [0, 3], objective: 1e12 + 6 })).toMatch(/gap/);
  });

  test("gets none from tiny units", () => {
    const zero = { status: "optimal", x: [0], rowDuals: [0], reducedCosts: [0] };
    expect(failure({ c: [0], A: [[1e-9]], rowLower: [1e-9] }, zero)).toMatch(/violates row 0/);
    expect(failure({ c: [0], A: [[1]], rowLower: [1e-9] }, zero)).toMatch(/violates row 0/);
    expect(failure({ c: [-1e-9], A: [[1]], rowUpper: [1], lower: 0 }, zero)).toMatch(/duals fail in/);
    const bigM = { c: [0], A: [[1e9]], rowUpper: [-1], lower: 0 };
    expect(failure(bigM, { ...zero, x: [-1e-9] })).toMatch(/violates column 0/);
  });

  test("must be integral unless it answers the relaxation", () => {
    const problem = { ...suppliers, rowLower: [2.5], integer: [0, 1] };
    const answer = { ...optimum, x: [1, 1.5], objective: 4, rowValues: [2.5] };
    expect(failure(problem, answer)).toMatch(/column 1 must be an integer/);
    expect(verify(problem, { ...answer, relaxed: true }).ok).toBe(true);
  });

  test("is held to its own tolerance unless another is given", () => {
    const rough = { ...optimum, x: [1, 1.9999], tolerance: 1e-4 };
    expect(verify(suppliers, rough)).toMatchObject({ ok: true, allowed: 0.01 });
    expect(verify(suppliers, rough, { tolerance: 1e-8 }).ok).toBe(false);
    expect(() => verify(suppliers, { ...rough, tolerance: 1 })).toThrow(InputError);
    expect(() => verify(suppliers, { ...optimum, x: [1] })).toThrow(/result.x must have length 2/);
  });
});

describe("a Farkas ray", () => {
  const claim = (...rows) => ({ status: "infeasible", farkasRay: { rows } });
  const clash = {
    c: [0, 0],
    A: [
      [1, 1],
      [1, 1],
    ],
    rowLower: [2, -Infinity],
    rowUpper: [Infinity, 1],
  };

  test("passes at any scale, and crossed bounds need none", () => {
    for (const size of [1e-30, 1, 1e30]) expect(verify(clash, claim(size, -size)).ok).toBe(true);
    expect(verify({ c: [0], lower: 2, upper: 1 }, claim()).ok).toBe(true);
  });

  test.each([[[0, 0]], [[-1, 1]], [[1, -0.999]], [[1, 0]]])("%j is refused", (rows) => {
    expect(verify(clash, claim(...rows)).ok).toBe(false);
  });

  test("does not prove a problem infeasible whose solutions are merely large", () => {
    expect(verify({ c: [0], A: [[1]], rowLower: [1e12], lower: 0 }, claim(1)).ok).toBe(false);
    expect(verify({ c: [0], A: [[1e-12]], rowLower: [1], lower: 0 }, claim(1)).ok).toBe(false);
  });

  test("does not make a contradiction of rounding", () => {
    expect(verify({ ...clash, rowLower: [0.1 + 0.2, -Infinity], rowUpper: [Infinity, 0.3] }, claim(1, -1)).ok).toBe(
      false,
    );
  });

  test.each([1e-9, 1e-17])("cannot hide a multiplier of %d behind two that cancel", (small) => {
    const twins = {
      c: [0, 0],
      A: [
        [1, -1],
        [-1, 1],
        [1, 0],
      ],
      rowLower: [0, 0, 1],
    };
    expect(verify(twins, claim(1, 1, small)).ok).toBe(false);
  });
});

describe("a ray of unboundedness", () => {
  const open = { c: [-1, 0], A: [[1, -1]], rowUpper: [1], lower: 0 };
  const proof = { status: "unbounded", x: [0, 0], ray: [1, 1] };

  test("passes with a feasible point", () => {
    expect(verify(open, proof).ok).toBe(true);
  });

  test.each([
    [/x violates/, open, { x: [5, 0] }],
    [/ray violates row 0/, open, { ray: [1, 0.999] }],
    [/does not improve/, open, { ray: [0, 1] }],
    [/does not improve/, { ...open, sense: "maximize" }, {}],
    [/ray violates column 1/, { ...open, upper: [Infinity, 1e15] }, {}],
    [
      /ray violates column 1/,
      {
        ...open,
        Q: [
          [0, 0],
          [0, 1e-12],
        ],
      },
      {},
    ],
    [/ray is missing/, open, { ray: undefined }],
  ])("is refused when spoiled: %s", (reason, problem, change) => {
    expect(failure(problem, { ...proof, ...change })).toMatch(reason);
  });
});

test("a point far along a ray does not make an infeasible problem unbounded", () => {
  // x − y = 0 and x − y ≥ 1, with a cost that falls along (1, 1).
  const A = [
    [1, -1],
    [1, -1],
  ];
  const claim = { status: "unbounded", x: [1e10, 1e10], ray: [1, 1] };
  expect(verify({ c: [-1, 0], A, rowLower: [0, 1], rowUpper: [0, Infinity] }, claim).ok).toBe(false);
  expect(verify({ c: [-1, 0], A, rowLower: [0, -1], rowUpper: [0, Infinity] }, claim).ok).toBe(true);
});
