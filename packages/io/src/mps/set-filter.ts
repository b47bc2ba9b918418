import { NameTable } from "../text/name-table.js";
import { quote } from "../text/source.js";
import type { Card } from "./card.js";

/** RHS, RANGES and BOUNDS may each hold several named sets of values, of which the first is the problem's. */
export class SetFilter {
  private readonly names: NameTable;
  private current = -1;

  constructor(
    private readonly card: Card,
    private readonly section: string,
  ) {
    this.names = new NameTable(card.source);
  }

  /** Whether the line is of the first set. Its set is named in `field`; with −1 it continues the line above. */
  accepts(field: number): boolean {
    const { card, names } = this;
    if (field >= 0) this.current = names.intern(card.start[field], card.end[field]);
    else if (this.current < 0) this.current = names.intern(0, 0);
    if (this.current === 0) return true;
    card.warn(`${this.section} set`, () => {
      const [first, other] = [0, this.current].map((set) => quote(names.name(set)));
      return `only the first ${this.section} set, ${first}, is read; this line of set ${other} is ignored`;
    });
    return false;
  }
}
