import { HEADINGS, OPENING_WORDS, type RefusedSection, type Section } from "./keywords.js";
import type { Lexer } from "./lexer.js";

export interface Heading {
  section: Section | RefusedSection;
  /** The offset after its last word. */
  end: number;
}

const LONGEST_WORD = 20;

/** The heading whose words begin at the current token, whatever follows them. */
export function spelledHeading(lexer: Lexer): Heading | undefined {
  const first = lexer.word();
  if (!OPENING_WORDS.has(first)) return undefined;
  const next = lexer.skipBlanks(lexer.end);
  const second = /^[a-z-]*/i.exec(lexer.source.text(next, next + LONGEST_WORD))?.[0] ?? "";
  const ofTwoWords = second && HEADINGS.get(`${first}${next > lexer.end ? " " : ""}${second.toLowerCase()}`);
  if (ofTwoWords) return { section: ofTwoWords, end: next + second.length };
  const section = HEADINGS.get(first);
  return section && { section, end: lexer.end };
}

/**
 * The heading at the current token. Keywords are not reserved: people call their variables `gen` and `bin` and their
 * rows `end`, so a keyword that goes on as a label, an expression or a bound is a name.
 */
export function findHeading(lexer: Lexer): Heading | undefined {
  const heading = spelledHeading(lexer);
  if (!heading || heading.end > lexer.end) return heading;
  const next = lexer.characterAfter(heading.end);
  if (":<>=^*".includes(next)) return undefined;
  if ("+-".includes(next) && heading.section !== "constraints") return undefined;
  const rest = lexer.skipBlanks(heading.end);
  return /^free(\s|$)/i.test(lexer.source.text(rest, rest + 5)) ? undefined : heading;
}
