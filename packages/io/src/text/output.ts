import { LimitError, limits } from "@opt/core";

const PIECES_PER_BLOCK = 4096;

/** Gathers the text of a file, and stops before it outgrows what could be read back. */
export class Output {
  private readonly blocks: string[] = [];
  private pieces: string[] = [];
  private length = 0;

  write(piece: string): void {
    this.length += piece.length;
    if (this.length > limits.fileBytes) {
      throw new LimitError(`the file would be longer than the limit of ${limits.fileBytes} bytes`);
    }
    if (this.pieces.push(piece) < PIECES_PER_BLOCK) return;
    // A flat block takes a fraction of the memory of its pieces.
    this.blocks.push(this.pieces.join(""));
    this.pieces = [];
  }

  line(text: string): void {
    this.write(`${text}\n`);
  }

  text(): string {
    return this.blocks.join("") + this.pieces.join("");
  }
}
