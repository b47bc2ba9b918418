/** The indices below `length` with the `count` largest positive scores. A rising threshold keeps the sorting short. */
export function largest(count: number, length: number, score: (j: number) => number): number[] {
  let leaders: { j: number; score: number }[] = [];
  let threshold = count > 0 ? 0 : Infinity;
  const prune = (): void => {
    leaders = leaders.sort((a, b) => b.score - a.score).slice(0, count);
  };
  for (let j = 0; j < length; j++) {
    const value = score(j);
    if (!(value > threshold) || leaders.push({ j, score: value }) < 2 * count) continue;
    prune();
    threshold = leaders[count - 1].score;
  }
  prune();
  return leaders.map(({ j }) => j);
}
