import { HighlightStyle, StreamLanguage } from "@codemirror/language";
import { tags } from "@lezer/highlight";
import type { ReadFormat } from "@opt/all";

/** A token's tag, its pattern, and whether it must be the first on its line. This only colours; `readProblem` reads. */
type Rule = readonly [tag: string | null, pattern: RegExp, opensLine?: boolean];

const NUMBER: Rule = ["number", /^(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?/i];
const SIGNED: Rule = ["number", /^[+-]?(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?(?![\w.])/i];
const WORD: Rule = [null, /^\S+/];

const LP_HEADING =
  /^(m(in|ax)(imi[sz]e|imum)?|subject to|such that|s\.?t\.?|bounds?|gen(erals?)?|integers?|bin(ary|aries)?|end)(?!\S)/i;

const RULES: Record<ReadFormat, readonly Rule[]> = {
  lp: [
    ["comment", /^\\.*/],
    ["keyword", LP_HEADING, true],
    ["keyword", /^lazy constraints/i, true],
    ["labelName", /^[^\s:+\-<>=\\]+\s*:/],
    ["atom", /^(free|inf(inity)?)(?=\s|$)/i],
    NUMBER,
    ["operator", /^[-+*/^<>=[\]]+/],
    [null, /^[^\s:+\-*^<>=\\]+/],
  ],
  mps: [
    ["comment", /^\*.*/, true],
    ["keyword", /^(NAME|OBJ(SENSE?|NAME)|ROWS|LAZYCONS|COLUMNS|RHS|RANGES|BOUNDS)(?=\s*$|\s+\S+\s*$)/i, true],
    ["keyword", /^(QUADOBJ|QC?MATRIX|[QC]SECTION|ENDATA)\b/i, true],
    ["labelName", /^([NLGE]|UP|LO|FX|FR|MI|PL|BV|LI|UI|MAX|MIN)(?=\s|$)/, true],
    ["atom", /^'\w+'/],
    SIGNED,
    WORD,
  ],
  cbf: [["comment", /^#.*/], ["keyword", /^[A-Z*]{3,}\s*$/, true], SIGNED, ["labelName", /^\S+/]],
  sdpa: [["comment", /^["*#%].*/], SIGNED, ["operator", /^[,;(){}=]/], WORD],
  json: [
    ["labelName", /^"(\\.|[^"\\])*"(?=\s*:)/],
    ["string", /^"(\\.|[^"\\])*"/],
    ["atom", /^(true|false|null)\b/],
    SIGNED,
    ["operator", /^[[\]{},:]/],
  ],
};

function define(rules: readonly Rule[]): StreamLanguage<unknown> {
  return StreamLanguage.define({
    token(stream) {
      if (stream.eatSpace()) return null;
      const isFirst = stream.column() === stream.indentation();
      const rule = rules.find(([, pattern, opensLine]) => (isFirst || !opensLine) && stream.match(pattern));
      if (!rule) stream.next();
      return rule?.[0] ?? null;
    },
  });
}

const LANGUAGES = new Map(Object.entries(RULES).map(([format, rules]) => [format, define(rules)]));

const OPENINGS: readonly (readonly [ReadFormat, RegExp])[] = [
  ["json", /^\s*[{[]/],
  ["cbf", /^VER\s*$/im],
  ["mps", /^(NAME|ROWS)\b/im],
  ["sdpa", /^\s*["*\d]/],
];

/** Chosen by the text, since pasting can change the format. */
export function languageOf(text: string): StreamLanguage<unknown> {
  const start = text.slice(0, 5000);
  const format = OPENINGS.find(([, opening]) => opening.test(start))?.[0] ?? "lp";
  return LANGUAGES.get(format) as StreamLanguage<unknown>;
}

export const highlightStyle = HighlightStyle.define([
  { tag: tags.comment, class: "token-comment" },
  { tag: [tags.keyword, tags.atom], class: "token-keyword" },
  { tag: tags.labelName, class: "token-label" },
  { tag: [tags.number, tags.string], class: "token-value" },
  { tag: tags.operator, class: "token-operator" },
]);
