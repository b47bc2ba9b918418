import { type CanonicalProblem, LimitError } from "@opt/core";
import { MAX_HEAP_BYTES } from "@opt/kernels";

/**
 * A semidefinite block of order n fills 15 vectors of n²/2 entries and a matrix, and the largest needs 6 more as
 * scratch.
 */
export function requireRoom({ cones = [] }: CanonicalProblem): void {
  const squares = cones.map((cone) => ("order" in cone ? cone.order ** 2 : 0));
  const largest = squares.reduce((most, square) => Math.max(most, square), 0);
  const bytes = 8 * (8.5 * squares.reduce((sum, square) => sum + square, 0) + 6 * largest);
  if (bytes <= MAX_HEAP_BYTES) return;
  const blocks = `the semidefinite blocks, the largest of order ${Math.sqrt(largest)},`;
  throw new LimitError(
    `${blocks} need ${(bytes / 2 ** 30).toPrecision(3)} GiB of working memory, over the limit of 4 GiB`,
  );
}
