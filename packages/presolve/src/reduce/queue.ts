/** A first-in, first-out queue of indices below `limit` that holds each at most once. */
export class Queue {
  size = 0;
  private head = 0;
  private readonly ring: Int32Array;
  private readonly queued: Uint8Array;

  constructor(limit: number) {
    this.ring = new Int32Array(limit);
    this.queued = new Uint8Array(limit);
  }

  push(index: number): void {
    if (this.queued[index]) return;
    this.queued[index] = 1;
    const place = this.head + this.size++;
    this.ring[place < this.ring.length ? place : place - this.ring.length] = index;
  }

  pop(): number {
    const index = this.ring[this.head++];
    if (this.head === this.ring.length) this.head = 0;
    this.size--;
    this.queued[index] = 0;
    return index;
  }
}
