import type { Progress, Result } from "@opt/all";

const CAPACITY = 1000;

/** A run's reports in bounded memory: when it is full, every second one is dropped. The newest is always kept. */
export class History {
  latest: Progress | undefined;
  private kept: Progress[] = [];
  private stride = 1;
  private count = 0;

  add(progress: Progress): void {
    this.latest = progress;
    if (this.count++ % this.stride === 0) this.kept.push(progress);
    if (this.kept.length < CAPACITY) return;
    this.kept = this.kept.filter((_, k) => k % 2 === 0);
    this.stride *= 2;
  }

  /** A method need not report its last iteration, and its line would then end far from the optimum that it found. */
  finish({ status, method, iterations, seconds, objective, residuals }: Result): void {
    if (status !== "optimal" || !this.latest || this.latest.iteration >= iterations) return;
    const { primal: primalResidual, dual: dualResidual, gap } = residuals;
    const dualObjective = objective;
    this.add({ method, iteration: iterations, seconds, objective, dualObjective, primalResidual, dualResidual, gap });
  }

  get reports(): readonly Progress[] {
    return this.latest && this.latest !== this.kept.at(-1) ? [...this.kept, this.latest] : this.kept;
  }
}
