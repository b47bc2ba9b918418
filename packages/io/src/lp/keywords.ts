export type Section = "minimize" | "maximize" | "constraints" | "bounds" | "general" | "binary" | "end";

/** A section for what a `Problem` cannot hold. An empty one is harmless. */
export interface RefusedSection {
  feature: string;
}

const SPELLINGS: [Section | RefusedSection, string][] = [
  ["minimize", "minimize,minimise,minimum,min"],
  ["maximize", "maximize,maximise,maximum,max"],
  ["constraints", "subject to,such that,st,s.t.,st.,s.t,lazy constraints"],
  ["bounds", "bounds,bound"],
  ["general", "generals,general,gen,integers,integer,int"],
  ["binary", "binaries,binary,bin"],
  ["end", "end"],
  [{ feature: "semi-continuous variables" }, "semi-continuous,semis,semi"],
  [{ feature: "SOS constraints" }, "sos,sos1,sos2"],
  [{ feature: "user cuts" }, "user cuts"],
  [{ feature: "general constraints" }, "general constraints,general constraint,gencons,genconstrs"],
  [{ feature: "piecewise-linear terms" }, "pwlobj,pwl"],
  [{ feature: "multiple objectives" }, "minimize multi-objectives,maximize multi-objectives"],
];

/** The section that each heading opens. Headings are in lower case, with one space between words. */
export const HEADINGS = new Map(
  SPELLINGS.flatMap(([section, spellings]) => spellings.split(",").map((heading) => [heading, section] as const)),
);

/** The first word of each heading. */
export const OPENING_WORDS = new Set([...HEADINGS.keys()].map((heading) => heading.split(/[ -]/)[0]));
