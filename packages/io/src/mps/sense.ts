import type { Sense } from "@opt/core";
import type { Draft } from "../draft.js";
import type { Card } from "./card.js";

/** How much of its end to search for a number that tells which PuLP wrote a file. */
const SAMPLE_BYTES = 1 << 16;

/** The sense of an MPS file: from OBJSENSE, or else from the comment `*SENSE:` that PuLP writes. */
export class ObjectiveSense {
  isFromPulp = false;
  private stated?: Sense;
  /** The offsets of PuLP's `*SENSE:Maximize`, and of any other comment that speaks of maximising. */
  private pulpMaximisesAt?: number;
  private hintAt?: number;

  constructor(private readonly card: Card) {}

  /** The value of OBJSENSE, in `field`. */
  readStatement(field: number): void {
    const word = this.card.keyword(field);
    if (!/^(MAX|MIN)(IMI[SZ]E|IMUM)?$/.test(word)) throw this.card.expected(field, "MAX or MIN");
    this.card.requireAtMost(field + 1);
    this.stated = word.startsWith("MAX") ? "maximize" : "minimize";
  }

  readComment(): void {
    const { source, lineStart, lineEnd } = this.card;
    const text = source.text(lineStart, Math.min(lineEnd, lineStart + 200));
    if (/^\*\s*SENSE\s*:\s*M/i.test(text)) {
      this.isFromPulp = true;
      if (/:\s*MAX/i.test(text)) this.pulpMaximisesAt = lineStart;
    } else if (/\bmaximi[sz]/i.test(text) && !/\bminimi[sz]/i.test(text)) this.hintAt ??= lineStart;
  }

  applyTo(draft: Draft): void {
    if (this.stated) draft.sense = this.stated;
    else if (this.pulpMaximisesAt !== undefined) this.maximiseAsPulpMeant(draft, this.pulpMaximisesAt);
    else if (this.hintAt !== undefined) {
      this.card.source.warn("sense", this.hintAt, () => {
        return "a comment speaks of maximising, but the objective is minimised; add the line OBJSENSE MAX to maximise";
      });
    }
  }

  /**
   * Under the same comment, PuLP's Python writer leaves the objective as it is, and its Rust writer negates it. They
   * differ in their exponents: 1.000000000000e+00 against 1.000000000000e0.
   */
  private maximiseAsPulpMeant(draft: Draft, offset: number): void {
    const { source } = this.card;
    const { length } = source.bytes;
    const isNegated = /\d\.\d{12}e-?\d\s/i.test(source.text(Math.max(0, length - SAMPLE_BYTES), length));
    draft.sense = "maximize";
    if (isNegated) draft.c = draft.c.map((cost) => 0 - cost);
    source.warn("sense", offset, () => {
      const detail = isNegated ? "the PuLP that wrote it negated the costs, which is undone" : "many solvers ignore it";
      return `the objective is maximised, as the comment *SENSE says; ${detail}`;
    });
  }
}
