import type { Cone } from "@opt/core";
import type { ConeList } from "../draft.js";
import type { Card } from "./card.js";
import type { Columns } from "./columns.js";

const TYPES = new Map<string, Cone["type"]>([
  ["ZERO", "zero"],
  ["QUAD", "second-order"],
  ["RQUAD", "rotated-second-order"],
  ["PEXP", "exponential"],
  ["DEXP", "dual-exponential"],
  ["PPOW", "power"],
  ["DPOW", "dual-power"],
]);

/** MOSEK's `CSECTION name parameter type`, which lists the columns that lie in a cone. */
export class ConeSection {
  private readonly type: Cone["type"];
  private readonly alpha: number;
  private readonly offset: number;
  private readonly members: number[] = [];

  constructor(
    private readonly card: Card,
    private readonly columns: Columns,
  ) {
    const last = Math.max(2, card.count - 1);
    const type = TYPES.get(card.keyword(last));
    if (!type) throw card.expected(last, `a type of cone (${[...TYPES.keys()].join(", ")})`);
    this.type = type;
    this.offset = card.lineStart;
    this.alpha = type.endsWith("power") ? card.number(last - 1) : 0.5;
    if (!(this.alpha > 0 && this.alpha < 1)) throw card.expected(last - 1, "an exponent between 0 and 1");
  }

  readMember(): void {
    this.card.requireAtMost(1);
    this.members.push(this.columns.lookUp(0));
  }

  addTo(list: ConeList): void {
    const { members, type } = this;
    if (members.length === 0) return;
    list.cones.push(this.cone());
    // MOSEK's exponential cones have the bound first.
    for (const j of type.endsWith("exponential") ? members.toReversed() : members) list.addRow([j], [1], 0);
  }

  private cone(): Cone {
    const { type, alpha, offset } = this;
    const { source } = this.card;
    const size = this.members.length;
    const wrongSize = (wanted: string): Error =>
      source.error(offset, `expected ${wanted} columns in the cone, found ${size}`);
    if (type === "zero" || type === "second-order" || type === "rotated-second-order") {
      if (type === "rotated-second-order" && size < 2) throw wrongSize("at least 2");
      return { type, size };
    }
    const isPower = type === "power" || type === "dual-power";
    if (isPower && size > 3) throw source.unsupported(offset, "power cones with more than three entries");
    if (size !== 3) throw wrongSize("3");
    return isPower ? { type, alpha } : { type: type === "exponential" ? type : "dual-exponential" };
  }
}
