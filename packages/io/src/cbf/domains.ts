import type { Cone } from "@opt/core";
import { coneSize } from "@opt/core/internal";
import { trianglePlace } from "../conic/coordinates.js";
import { type Interval, NONNEGATIVE, requireDeclarable } from "../conic/draft.js";
import type { Fields } from "../text/fields.js";

const INTERVALS = new Map<string, Interval>([
  ["F", { lower: -Infinity, upper: Infinity }],
  ["L+", NONNEGATIVE],
  ["L-", { lower: -Infinity, upper: 0 }],
  ["L=", { lower: 0, upper: 0 }],
]);

/** The cones of version 4 that no `Cone` can state without new variables. */
const REFUSED = /^(ONENORM|INFNORM|GMEAN(ABS)?\*?|@\d+:POWH\*?)$/;

/** Consecutive variables or rows, and the set in which they lie. */
export type Domain = { size: number; offset: number } & ({ interval: Interval } | { cone: Cone });

/** Calls `visit` with each entry of the file's cone, its place in ours, and the factor that takes it there. */
export function forEachEntry(cone: Cone, visit: (k: number, place: number, factor: number) => void): void {
  if (cone.type === "semidefinite") {
    // SVECPSD lists the lower triangle column by column, times √2 off the diagonal.
    for (let j = 0, k = 0; j < cone.order; j++) {
      for (let i = j; i < cone.order; i++) visit(k++, trianglePlace(i, j), i === j ? 1 : Math.SQRT1_2);
    }
    return;
  }
  const size = coneSize(cone);
  const isReversed = isListedInReverse(cone);
  for (let k = 0; k < size; k++) visit(k, isReversed ? size - 1 - k : k, 1);
}

/** CBF's exponential cone is x₀ ≥ x₁·exp(x₂/x₁), with the bound first. So is its dual. */
export function isListedInReverse({ type }: Cone): boolean {
  return type === "exponential" || type === "dual-exponential";
}

/** The sections that name cones: POWCONES and POW*CONES, VAR and CON. */
export class Domains {
  /** The weights of each power cone. */
  private readonly weights: Record<string, number[][]> = { POW: [], "POW*": [] };

  constructor(private readonly fields: Fields) {}

  readWeights(kind: "POW" | "POW*"): void {
    const { fields } = this;
    fields.nextLine();
    const cones = fields.integer("the number of power cones");
    this.readSizes(cones, fields.integer("the number of weights"), "weights", () => {
      const count = fields.integer("a number of weights", 1);
      fields.requireLineEnd();
      const weights: number[] = [];
      while (weights.length < count) {
        fields.nextLine();
        const weight = fields.finite("a positive weight");
        if (weight <= 0) throw fields.expected("a positive weight");
        weights.push(weight);
        fields.requireLineEnd();
      }
      this.weights[kind].push(weights);
      return count;
    });
  }

  /** The body of VAR or CON. */
  read(members: "columns" | "rows"): Domain[] {
    const { fields } = this;
    fields.nextLine();
    const total = fields.integer(`the number of ${members}`);
    requireDeclarable(fields.source, fields.start, total, members);
    const domains: Domain[] = [];
    this.readSizes(fields.integer("the number of cones"), total, members, () => {
      const domain = this.readDomain();
      domains.push(domain);
      return domain.size;
    });
    return domains;
  }

  /** Reads `count` parts, whose sizes must add up to the `total` on the current line. */
  private readSizes(count: number, total: number, members: string, readPart: () => number): void {
    const { fields } = this;
    const { start } = fields;
    fields.requireLineEnd();
    let sum = 0;
    for (let k = 0; k < count; k++) {
      fields.nextLine();
      sum += readPart();
    }
    if (sum !== total)
      throw fields.source.error(start, `expected the cones to have ${total} ${members} in all, found ${sum}`);
  }

  private readDomain(): Domain {
    const { fields } = this;
    const name = fields.word();
    const offset = fields.start;
    const interval = INTERVALS.get(name);
    const cone = interval ? undefined : this.readCone(name);
    const domain = cone
      ? { size: coneSize(cone), offset, cone }
      : { size: fields.integer("the size of the cone"), offset, interval: interval as Interval };
    fields.requireLineEnd();
    return domain;
  }

  /** Reads the size that follows `name`. */
  private readCone(name: string): Cone {
    const { fields } = this;
    if (name === "Q") return { type: "second-order", size: fields.integer("a size", 1) };
    if (name === "QR") return { type: "rotated-second-order", size: fields.integer("a size", 2) };
    if (name === "EXP" || name === "EXP*") {
      if (fields.number() !== 3) throw fields.expected("the size 3");
      return { type: name === "EXP" ? "exponential" : "dual-exponential" };
    }
    if (name === "SVECPSD") {
      const order = (Math.sqrt(8 * fields.integer("a size", 1) + 1) - 1) / 2;
      if (!Number.isInteger(order)) throw fields.expected("a size of the form n(n + 1)/2");
      return { type: "semidefinite", order };
    }
    const power = /^@(\d+):(POW\*?)$/.exec(name);
    if (power) return this.readPowerCone(power[2], Number(power[1]));
    if (REFUSED.test(name)) throw fields.source.unsupported(fields.start, `${name.replace(/^@\d+:/, "")} cones`);
    throw fields.expected("a cone (F, L+, L-, L=, Q, QR, EXP, EXP*, @k:POW, @k:POW* or SVECPSD)");
  }

  /** With k weights, a weighted geometric mean of the first k entries bounds the norm of the others. */
  private readPowerCone(kind: string, index: number): Cone {
    const { fields } = this;
    const { start } = fields;
    const weights = this.weights[kind][index];
    if (!weights) throw fields.expected(`one of the ${this.weights[kind].length} cones that ${kind}CONES lists above`);
    const size = fields.integer("a size", weights.length);
    if (weights.length === 1) return { type: "second-order", size };
    if (size > 3 || weights.length > 2)
      throw fields.source.unsupported(start, "power cones with more than three entries or two weights");
    if (size === 2) return { type: "nonnegative", size };
    const alpha = weights[0] / (weights[0] + weights[1]);
    if (!(alpha > 0 && alpha < 1)) throw fields.source.error(start, "expected weights whose ratio a double can hold");
    return { type: kind === "POW" ? "power" : "dual-power", alpha };
  }
}
