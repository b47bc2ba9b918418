// Dolan and Moré's performance profile: for each solver, the share of the files that it solves within a factor of the
// fastest.

export interface Series {
  name: string;
  /** By file. Missing where it was not solved. */
  seconds: readonly (number | undefined)[];
}

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [420, 270, 48, 405, 30, 225];
const DOUBLINGS = 6;
const COLOURS = ["#0b66c3", "#79b4ec", "#d9480f", "#2b8a3e", "#862e9c"];

/** Each solver's times over the best, in increasing order. */
export function factorsOf(field: readonly Series[]): number[][] {
  const best = field[0].seconds.map((_, k) => Math.min(...field.map(({ seconds }) => seconds[k] ?? Infinity)));
  return field.map(({ seconds }) =>
    seconds.flatMap((time, k) => (time === undefined ? [] : time / best[k])).sort((a, b) => a - b),
  );
}

/** An SVG image. The names are the benchmark's own, and hold no markup. */
export function plotProfile(title: string, field: readonly Series[]): string {
  const files = field[0].seconds.length;
  const x = (factor: number): number => Math.round(LEFT + ((RIGHT - LEFT) * Math.log2(factor)) / DOUBLINGS);
  const y = (share: number): number => Math.round(BOTTOM - (BOTTOM - TOP) * share);
  const label = (atX: number, atY: number, text: string, anchor = "middle", colour = "#333"): string =>
    `<text x="${atX}" y="${atY}" text-anchor="${anchor}" fill="${colour}">${text}</text>`;
  const grid = [
    ...Array.from({ length: DOUBLINGS + 1 }, (_, k) => 2 ** k).map(
      (factor) =>
        `<path d="M${x(factor)} ${TOP}V${BOTTOM}" stroke="#e4e4e4"/>${label(x(factor), BOTTOM + 16, `${factor}×`)}`,
    ),
    ...[0, 0.25, 0.5, 0.75, 1].map(
      (share) =>
        `<path d="M${LEFT} ${y(share)}H${RIGHT}" stroke="#e4e4e4"/>${label(LEFT - 6, y(share) + 4, `${100 * share}%`, "end")}`,
    ),
  ];
  const curves = factorsOf(field).flatMap((factors, k) => {
    const colour = COLOURS[k % COLOURS.length];
    const steps = factors
      .filter((factor) => factor <= 2 ** DOUBLINGS)
      .map((factor, i) => `H${x(factor)}V${y((i + 1) / files)}`);
    const lines = steps.join("").replace(/(.{90,}?)H/g, "$1\nH");
    return [
      `<path fill="none" stroke="${colour}" stroke-width="2" d="M${LEFT} ${BOTTOM}\n${lines}H${RIGHT}"/>`,
      label(RIGHT - 6, BOTTOM - 8 - 15 * (field.length - 1 - k), field[k].name, "end", colour),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" font-family="sans-serif" font-size="12">`,
    `<title>Performance profile on ${title}</title>`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    label(LEFT, 18, `${title}: share of ${files} files solved`, "start"),
    label((LEFT + RIGHT) >> 1, HEIGHT - 10, "within this factor of the fastest solver"),
    ...grid,
    ...curves,
    "</svg>\n",
  ].join("\n");
}
