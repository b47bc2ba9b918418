import { type CanonicalProblem, type Cone, UnsupportedError } from "@opt/core";
import { type Affine, CONSTANT } from "../conic/coordinates.js";
import { coneWalk, forEachInColumn, Sides, trianglePosition } from "../conic/listing.js";
import { Output } from "../text/output.js";

type Put = (i: number, j: number, value: number) => void;

/** A symmetric matrix that is semidefinite exactly when s is in some cone. */
interface Block {
  /** Negative for a diagonal matrix. */
  size: number;
  /** Puts a term of s at `place` wherever the upper triangle has it. */
  spread(place: number, value: number, put: Put): void;
}

function refuse(feature: string, advice: string): never {
  throw new UnsupportedError(feature, `SDPA cannot hold ${advice}`);
}

function diagonal(order: number): Block {
  return { size: -order, spread: (place, value, put) => put(place, place, value) };
}

/** [s₀ vᵀ; v t·I] is semidefinite when s₀t ≥ ‖v‖². Here t is s₀ or, in a rotated cone, 2s₁; v is the rest of s. */
function arrow(size: number, isRotated: boolean): Block {
  const shift = isRotated ? 1 : 0;
  return {
    size: size - shift,
    spread(place, value, put): void {
      if (place === 0) put(0, 0, value);
      if (place === shift) for (let i = 1; i < size - shift; i++) put(i, i, isRotated ? 2 * value : value);
      if (place > shift) put(0, place - shift, value);
    },
  };
}

function toBlock(cone: Cone): Block {
  switch (cone.type) {
    case "semidefinite":
      return {
        size: cone.order,
        spread(place, value, put): void {
          const [i, j] = trianglePosition(place);
          put(j, i, value);
        },
      };
    case "nonnegative":
      return diagonal(cone.size);
    case "zero":
      return {
        size: -2 * cone.size,
        spread(place, value, put): void {
          put(2 * place, 2 * place, value);
          put(2 * place + 1, 2 * place + 1, -value);
        },
      };
    case "second-order":
      return arrow(cone.size, false);
    case "rotated-second-order":
      return cone.size === 2 ? diagonal(2) : arrow(cone.size, true);
    default:
      return refuse(`${cone.type} cones`, `${cone.type} cones; write "cbf" or "json"`);
  }
}

/** A nonnegative expression for each finite bound of a row or a variable. */
function inequalities({ A, rowLower, rowUpper, lower, upper }: CanonicalProblem): Affine {
  const sides = new Sides(A);
  for (let i = 0; i < A.rows; i++) {
    if (rowLower[i] > -Infinity) sides.addRow(i, rowLower[i]);
    if (rowUpper[i] < Infinity) sides.addRow(i, rowUpper[i], -1);
  }
  for (let j = 0; j < A.columns; j++) {
    if (lower[j] > -Infinity) sides.addVariable(j, lower[j]);
    if (upper[j] < Infinity) sides.addVariable(j, upper[j], -1);
  }
  return sides.finish();
}

function requireWritable({ Q, integer, sense, offset }: CanonicalProblem): void {
  if (Q) refuse("quadratic objective", 'a quadratic objective; write "json"');
  if (integer) refuse("integer variables", 'integer variables; relax them, or write "cbf"');
  if (sense === "maximize") refuse("maximisation", 'a maximisation; minimise the negated objective, or write "cbf"');
  if (offset !== 0) refuse("objective constant", 'an objective constant; remove it, or write "cbf"');
}

/** A block for each cone, and then a diagonal one for the rows and bounds. */
export function writeSdpa(problem: CanonicalProblem): string {
  requireWritable(problem);
  const { c, cones = [] } = problem;
  const blocks = cones.map(toBlock);
  const linear = inequalities(problem);
  if (linear.matrix.rows > 0) blocks.push(diagonal(linear.matrix.rows));
  const output = new Output();
  output.line(`${c.length}\n${blocks.length}\n${blocks.map(({ size }) => size).join(" ")}`);
  for (const [j, cost] of c.entries()) output.write(j > 0 ? ` ${cost}` : `${cost}`);
  output.line("");
  const walk = coneWalk(problem);
  for (let column = CONSTANT; column < c.length; column++) {
    const writeTerm = (block: number, place: number, term: number): void => {
      blocks[block].spread(place, column === CONSTANT ? -term : term, (i, j, value) => {
        if (!Number.isFinite(value)) refuse("huge numbers", `the number ${term}, which it would have to double`);
        output.line(`${column + 1} ${block + 1} ${i + 1} ${j + 1} ${value}`);
      });
    };
    walk(column, writeTerm);
    forEachInColumn(linear, column, (row, value) => writeTerm(cones.length, row, value));
  }
  return output.text();
}
