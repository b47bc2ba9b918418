import { decodeUtf8, LINE_FEED, type Source } from "./source.js";

/** Numbers the names of a file in order of appearance. A name is a span of the source, so no string is made. */
export class NameTable {
  size = 0;
  private readonly bytes: Uint8Array;
  /** The start and the end of each name. */
  private spans = new Int32Array(64);
  /** Open addressing, at most half full. A slot is a hash and the name's index plus one. */
  private slots = new Int32Array(128);
  /** Random, so that no fixed set of names always collides. Nothing but speed depends on it. */
  private readonly seed = (Math.random() * 2 ** 30) | 0;

  constructor(private readonly source: Source) {
    this.bytes = source.bytes;
  }

  /** The index of a name, or −1. */
  find(start: number, end: number): number {
    return this.slots[this.probe(this.hash(start, end), start, end) + 1] - 1;
  }

  /** The index of a name, which is added if it is new. */
  intern(start: number, end: number): number {
    const hash = this.hash(start, end);
    const slot = this.probe(hash, start, end);
    if (this.slots[slot + 1] > 0) return this.slots[slot + 1] - 1;
    const index = this.size++;
    this.spans[2 * index] = start;
    this.spans[2 * index + 1] = end;
    this.slots[slot] = hash;
    this.slots[slot + 1] = index + 1;
    if (2 * this.size === this.spans.length) this.grow();
    return index;
  }

  /** Whether these bytes spell name `index`. */
  matches(index: number, start: number, end: number): boolean {
    const { bytes, spans } = this;
    let q = spans[2 * index];
    if (spans[2 * index + 1] - q !== end - start) return false;
    for (let p = start; p < end; p++) if (bytes[p] !== bytes[q++]) return false;
    return true;
  }

  /** Where name `index` first appears. */
  offset(index: number): number {
    return this.spans[2 * index];
  }

  name(index: number): string {
    return this.source.text(this.spans[2 * index], this.spans[2 * index + 1]);
  }

  /** Every name. One call of the decoder and a split are far faster than a call for each. */
  names(): string[] {
    const { bytes, spans, size } = this;
    if (size === 0) return [];
    let length = size;
    for (let k = 0; k < size; k++) length += spans[2 * k + 1] - spans[2 * k];
    const lines = new Uint8Array(length);
    for (let k = 0, q = 0; k < size; k++) {
      for (let p = spans[2 * k], end = spans[2 * k + 1]; p < end; p++) lines[q++] = bytes[p];
      lines[q++] = LINE_FEED;
    }
    return decodeUtf8(lines.subarray(0, length - 1)).split("\n");
  }

  /** FNV-1a, with the high bits folded into the low ones that choose the slot. */
  private hash(start: number, end: number): number {
    const { bytes } = this;
    let hash = this.seed;
    for (let p = start; p < end; p++) hash = Math.imul(hash ^ bytes[p], 0x01000193);
    hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
    return (hash ^ (hash >>> 16)) & 0x3fffffff;
  }

  /** The slot that holds the name, or the empty one where it belongs. */
  private probe(hash: number, start: number, end: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    for (let slot = (2 * hash) & mask; ; slot = (slot + 2) & mask) {
      const entry = slots[slot + 1];
      if (entry === 0 || (slots[slot] === hash && this.matches(entry - 1, start, end))) return slot;
    }
  }

  private grow(): void {
    const { spans, slots } = this;
    this.spans = new Int32Array(2 * spans.length);
    this.spans.set(spans);
    this.slots = new Int32Array(2 * slots.length);
    const mask = this.slots.length - 1;
    for (let old = 0; old < slots.length; old += 2) {
      if (slots[old + 1] === 0) continue;
      let slot = (2 * slots[old]) & mask;
      while (this.slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      this.slots[slot] = slots[old];
      this.slots[slot + 1] = slots[old + 1];
    }
  }
}
