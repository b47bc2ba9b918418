/** The sections for what a `Problem` cannot hold, with the name of each feature. An empty one is harmless. */
export const REFUSED_SECTIONS = new Map([
  ["SOS", "SOS constraints"],
  ["SETS", "SOS constraints"],
  ["INDICATORS", "indicator constraints"],
  ["GENCONS", "general constraints"],
  ["PWLOBJ", "piecewise-linear objectives"],
  ["USERCUTS", "user cuts"],
  ["SCENARIOS", "scenarios"],
]);

const STAGES = [
  ["NAME", "OBJSENSE", "OBJSENS", "OBJNAME"],
  ["ROWS", "LAZYCONS", "USERCUTS"],
  ["COLUMNS"],
  [
    "RHS",
    "RANGES",
    "BOUNDS",
    "QUADOBJ",
    "QMATRIX",
    "QSECTION",
    "QCMATRIX",
    "CSECTION",
    "ENDATA",
    ...REFUSED_SECTIONS.keys(),
  ],
];

/**
 * Sections come in stages: 1 declares rows, 2 columns, and 3 uses both. Stage 0 may stand anywhere; −1 is no section.
 */
export function stageOf(word: string): number {
  return STAGES.findIndex((sections) => sections.includes(word));
}

export function isSection(word: string): boolean {
  return stageOf(word) >= 0;
}
