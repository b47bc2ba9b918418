import { availableParallelism, cpus, totalmem } from "node:os";
import { timeRatio } from "./timing.js";

/** Markdown, a line at a time, so that a long run shows its results as they come. */
export class Report {
  constructor(private readonly print: (line: string) => void) {}

  paragraph(text: string): void {
    this.print(`\n${text}`);
  }

  /** Opens a table whose first column holds names and the others figures. */
  table(headings: readonly string[]): void {
    this.print("");
    this.row(headings);
    this.row(headings.map((_, k) => (k === 0 ? "---" : "--:")));
  }

  row(cells: readonly (string | number)[]): void {
    this.print(`| ${cells.map((cell) => String(cell).replaceAll("|", "\\|")).join(" | ")} |`);
  }
}

export function milliseconds(seconds: number): string {
  return (1000 * seconds).toFixed(seconds < 0.01 ? 2 : seconds < 1 ? 1 : 0);
}

export function errorFigure(error: number | undefined): string {
  return error === undefined ? "" : error === 0 ? "0" : error.toExponential(0);
}

export function ratioFigure(...times: Parameters<typeof timeRatio>): string {
  const { ratio, files } = timeRatio(...times);
  return files === 0 ? "no file in common" : `${ratio.toFixed(2)} on ${files} files`;
}

export function hardware(): string {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  const platform = `${process.platform} ${process.arch}, Node ${process.versions.node}`;
  return `${cpus()[0]?.model.trim() ?? "Unknown processor"}, ${availableParallelism()} cores, ${memory}, ${platform}`;
}
