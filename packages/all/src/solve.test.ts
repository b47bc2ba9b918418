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
    enclosedBall enclosingBall intersectingBall secondOrderInfimum
    verifyBall verifyEnclosedBall verifyIntersectingBall verifySecondOrderInfimum
    boundedLeastSquares boundedLeastSquaresMany nearestPointInHull nnls nnlsMany projectOntoZonotope
    verifyLeastSquares verifyNearestPoint
    solveOracle solveOracleAsync verifyOracle`;
  expect(Object.keys(opt).sort()).toEqual(names.trim().split(/\s+/).sort());
});

test.each(opt.methods.map(({ name }) => name))("%s solves a file, and the saved answer verifies", (method) => {
  const result = opt.solve(structuredClone(problem), { method });
  expect(result).toMatchObject({ status: "optimal", objective: expect.closeTo(36, 6) });
  expect(result.method).not.toBe("auto");
  const reread = opt.readProblem(opt.writeProblem(problem, "mps"));
  expect(opt.verify(reread, opt.readResult(opt.writeResult(result))).ok).toBe(true);
});

test("an unknown method or option is refused, with the choices", () => {
  expect(() => opt.solve(problem, { method: "newton" })).toThrow(/options.method must be one of auto, ipm/);
  expect(() => opt.solve(problem, { timelimit: 1 })).toThrow(/did you mean timeLimit/);
  expect(() => opt.solve(text)).toThrow(opt.InputError);
});
