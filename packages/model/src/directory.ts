import type { Variable } from "./variable.js";

/** A model's variables. Hashing a million names costs more than the rest of building, so it waits for a need. */
export class Directory {
  readonly all: Variable[] = [];
  private readonly byName = new Map<string, Variable>();
  private readonly stems = new Set<string>();
  private bracketed = false;

  get(name: string): Variable | undefined {
    for (let k = this.byName.size; k < this.all.length; k++) this.byName.set(this.all[k].name, this.all[k]);
    return this.byName.get(name);
  }

  /** Of names `stem` or `stem[…]`, one that is taken. Different stems give different names unless one has a bracket. */
  findTaken(stem: string, wanted: readonly string[]): string | undefined {
    this.bracketed ||= stem.includes("[");
    const mayClash = this.bracketed || this.stems.has(stem);
    this.stems.add(stem);
    return mayClash ? wanted.find((name) => this.get(name)) : undefined;
  }
}
