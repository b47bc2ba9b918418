import { sparseLp } from "@opt/problems";
import { expect, test } from "vitest";
import * as opt from "./index.js";

const text = "Maximize\n profit: 3 x + 5 y\nSubject To\n a: x <= 4\n b: 2 y <= 12\n c: 3 x + 2 y <= 18\nEnd\n";
const problem = opt.readProblem(text);

test("the public names are these, and no others", () => {
  const names = `
    InputError LimitError OptError OracleError ParseError PivotError UnsupportedError
    limits methods readProblem readResult solve verify writeProblem writeResult
    analyseSparse conjugateGradient denseCholesky multiply pivotedQr sparseCholesky sparseLdl symmetricEigen toSparse
    createCone jordanAlgebra
    Model expr
    enclosedBall enclosingBall intersectingBall secondOrderInfimum
    verifyBall verifyEnclosedBall verifyIntersectingBall verifySecondOrderInfimum
    boundedLeastSquares boundedLeastSquaresMany nearestPointInHull nnls nnlsMany projectOntoZonotope
    verifyLeastSquares verifyNearestPoint
    levelSetMeasures solveAsync solveIpm solvePdhg
    findConflict ranging solveMip solveSimplex sparseLu
    Rational circuitImbalance solveCircuitFom solveExact
    dimacsErrors findInteriorPoint polish solveChubanov testStrongFeasibility verifyInteriorPoint
    findNonnegativeSolution integerLowerBound searchUnitCube semicontinuousLowerBound
    addLowRankHessian solveAdaptive solveInexact solveLayered
    incompleteCholesky incompleteQr maxWeightBasis modifiedCholesky updatableCholesky
    bracketLp solveSaddle facilityLocation facilityRelaxation readFacilities verifyFacilityLocation
    braessScan priceOfAnarchy quadraticCostFlow readTntpNetwork readTntpTrips trafficAssignment verifyTraffic
    solveOracle solveOracleAsync verifyOracle`;
  expect(Object.keys(opt).sort()).toEqual(names.trim().split(/\s+/).sort());
});

test.each(opt.methods.map(({ name }) => name))("%s solves a file, and the saved answer verifies", (method) => {
  const result = opt.solve(structuredClone(problem), { method });
  expect(result).toMatchObject({ status: "optimal", objective: expect.closeTo(36, 5) });
  expect(result.method).not.toBe("auto");
  const reread = opt.readProblem(opt.writeProblem(problem, "mps"));
  expect(opt.verify(reread, opt.readResult(opt.writeResult(result))).ok).toBe(true);
});

test("an unknown method or option is refused, with the choices", () => {
  expect(() => opt.solve(problem, { method: "newton" })).toThrow(/options.method must be one of auto, simplex, .*ipm/);
  expect(() => opt.solve(problem, { timelimit: 1 })).toThrow(/did you mean timeLimit/);
  expect(() => opt.solve(text)).toThrow(opt.InputError);
});

test("auto turns to pdhg when a factorisation would not fit in the time limit or in memory", () => {
  const { problem: large, objective } = sparseLp(400_000, 1);
  // Its factor costs about 1e12 flops. The iteration limit ends the run long before the time limit does.
  const hurried = opt.solve(large, { timeLimit: 100, tolerance: 1e-4, maxIterations: 5000 });
  expect(hurried).toMatchObject({ method: "pdhg", status: "optimal" });
  expect(Math.abs(hurried.objective / objective - 1)).toBeLessThan(1e-2);
  const { problem: huge } = sparseLp(1_200_000, 1);
  expect(() => opt.solve(huge, { method: "ipm", presolve: false })).toThrow(opt.LimitError);
  expect(opt.solve(huge, { maxIterations: 3, presolve: false })).toMatchObject({ method: "pdhg", iterations: 3 });
});

test.each(["ipm", "pdhg", "rpdhg-ahr"])("%s shows its iterates to onProgress, in the caller's variables", (method) => {
  const seen = [];
  const onProgress = (progress, current) => void seen.push([progress.objective, current()]);
  const result = opt.solve(problem, { method, onProgress, presolve: false });
  expect(result.iterations).toBe(opt.solve(problem, { method, presolve: false }).iterations);
  const [objective, last] = seen.at(-1);
  expect(last).toMatchObject({ status: "cancelled", objective: expect.closeTo(objective, 6) });
  expect([...last.x]).toEqual([expect.closeTo(2, 5), expect.closeTo(6, 5)]);
  expect(seen[0][1].x).not.toEqual(last.x);
});
