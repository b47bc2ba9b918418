import { trianglePlace } from "../conic/coordinates.js";
import type { Fields } from "../text/fields.js";

/** The symmetric matrices of PSDVAR or PSDCON, with their lower triangles laid end to end. */
export class Matrices {
  readonly declared: { order: number; first: number; offset: number }[] = [];
  /** How many entries the triangles have in all. */
  size = 0;
  /** Of the last place read: its column less its row. */
  aboveDiagonal = 0;
  private current = { order: 0, first: 0 };

  constructor(
    private readonly fields: Fields,
    private readonly wanted: string,
  ) {}

  readOrder(): void {
    const order = this.fields.integer("an order", 1);
    this.declared.push({ order, first: this.size, offset: this.fields.start });
    this.size += trianglePlace(order, 0);
  }

  readIndex(): void {
    this.current = this.declared[this.fields.integer(this.wanted, 0, this.declared.length - 1)];
  }

  /** Reads a row and a column of the matrix that `readIndex` chose. */
  readPlace(): number {
    const { order, first } = this.current;
    const i = this.fields.integer("a row of the matrix", 0, order - 1);
    const j = this.fields.integer("a column of the matrix", 0, order - 1);
    this.aboveDiagonal = j - i;
    return first + trianglePlace(i, j);
  }
}
