/** A seeded stream of numbers in (0, 1): the Lehmer generator of Park and Miller. */
export function uniformStream(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  let state = seed;
  return () => {
    state = (state * 48271) % modulus;
    return state / modulus;
  };
}
