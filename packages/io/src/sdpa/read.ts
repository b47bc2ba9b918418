import type { CanonicalProblem } from "@opt/core";
import { CONSTANT, trianglePlace } from "../conic/coordinates.js";
import { ConicDraft, NONNEGATIVE, requireDeclarable } from "../conic/draft.js";
import { Fields } from "../text/fields.js";
import type { Source } from "../text/source.js";

const PUNCTUATION = { gaps: ",;(){}[]=", comments: '"*#%' };

interface Block {
  order: number;
  isDiagonal: boolean;
  /** In A if the block is diagonal, and otherwise in G. */
  firstRow: number;
}

/** Minimise cᵀx with Σ Fᵢxᵢ − F₀ semidefinite: the sizes, then c, then a line for each entry of each Fᵢ. */
class SdpaReader {
  private readonly fields: Fields;
  private readonly draft: ConicDraft;
  private readonly blocks: Block[] = [];
  private readonly c: number[] = [];
  /** Present from the line `*INTEGER` on. */
  private integer?: Uint8Array;
  private isPastHeader = false;

  constructor(private readonly source: Source) {
    this.fields = new Fields(source, PUNCTUATION, (offset) => this.readComment(offset));
    this.draft = new ConicDraft(source);
  }

  read(): CanonicalProblem {
    const { fields, c } = this;
    const columns = this.readCount("the number of variables");
    requireDeclarable(this.source, fields.start, columns, "columns");
    this.skipRemark("the number of variables");
    const blocks = this.readCount("the number of blocks");
    this.skipRemark("the number of blocks");
    this.readList(blocks, "block size", (wanted) => this.readBlock(wanted));
    this.readList(columns, "objective coefficient", (wanted) => c.push(fields.finite(wanted) + 0));
    this.isPastHeader = true;
    while (fields.nextLine()) this.readEntry();
    fields.warnIfCut();
    return this.draft.finish({ c, integer: this.integer });
  }

  private readCount(wanted: string): number {
    this.fields.nextLine();
    return this.fields.integer(wanted);
  }

  /** A list may run over several lines. */
  private readList(count: number, item: string, readItem: (wanted: string) => void): void {
    const wanted = `${count} ${item}${count === 1 ? "" : "s"}`;
    for (let k = 0; k < count; k++) {
      this.fields.nextLine();
      readItem(wanted);
    }
    if (count > 0) this.skipRemark(wanted);
  }

  /** Words such as "= mDIM" may follow a part of the header. A number there means that a count is wrong. */
  private skipRemark(part: string): void {
    if (!Number.isNaN(this.fields.number())) throw this.fields.expected(`a new line after ${part}`);
    this.fields.skipLine();
  }

  private readBlock(wanted: string): void {
    const { fields, draft } = this;
    const size = fields.integer(wanted, -Infinity);
    const order = Math.abs(size);
    const isDiagonal = size <= 1;
    const firstRow = isDiagonal
      ? draft.addRows(order, NONNEGATIVE, fields.start)
      : draft.addCone({ type: "semidefinite", order }, fields.start);
    this.blocks.push({ order, isDiagonal, firstRow });
  }

  private readEntry(): void {
    const { fields, draft, blocks } = this;
    const matrix = fields.integer("a matrix number", 0, this.c.length);
    const offset = fields.start;
    const { order, isDiagonal, firstRow } = blocks[fields.integer("a block number", 1, blocks.length) - 1];
    const i = fields.integer("a row", 1, order) - 1;
    const j = fields.integer("a column", 1, order) - 1;
    const { start, end } = fields;
    const entry = fields.finite("a finite number");
    const column = matrix === 0 ? CONSTANT : matrix - 1;
    const value = matrix === 0 ? -entry : entry;
    if (!isDiagonal) draft.G.add(firstRow + trianglePlace(i, j), column, value, offset, i < j);
    else if (i === j) draft.addLinear(firstRow + i, column, value, offset);
    else if (value !== 0) throw this.source.expected(`column ${i + 1}, since the block is diagonal`, start, end);
    fields.requireLineEnd();
  }

  /** SCIP-SDP extends the format in comments after the header: `*INTEGER` and then a line `*j` for each variable. */
  private readComment(offset: number): void {
    const { source, c } = this;
    if (!this.isPastHeader) return;
    const end = source.lineEnd(offset);
    const text = source.text(offset, Math.min(end, offset + 64)).trimEnd();
    if (/^\*RANK1$/.test(text)) throw source.unsupported(offset, "rank-one constraints");
    if (/^\*INTEGER\*?$/.test(text)) this.integer ??= new Uint8Array(c.length);
    else if (this.integer && /^\*\s*\d+$/.test(text)) {
      const variable = Number(text.slice(1));
      if (variable < 1 || variable > c.length)
        throw source.expected(`a variable from 1 to ${c.length}`, offset + 1, end);
      this.integer[variable - 1] = 1;
    }
  }
}

export function readSdpa(source: Source): CanonicalProblem {
  return new SdpaReader(source).read();
}
