export const DELIMITERS = { tab: "\t", semicolon: ";", comma: ",", pipe: "|", space: " " } as const;
export const DECIMAL_MARKS = ["point", "comma"] as const;

export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** From the first number to the second, both included. */
export type Range = readonly [number, number];

/** The flags of every command that reads a CSV file. */
export interface CsvFlags {
  delimiter?: keyof typeof DELIMITERS;
  decimal?: DecimalMark;
  header?: boolean;
  /** Lines of the file to leave out. */
  skip?: Range[];
  /** Each entry is one use of the flag, and may list several columns. */
  columns?: string[];
  exclude?: string[];
}

/** Reads `3` or `2-5`. Lines and columns are counted from 1. */
export function toRange(text: string): Range | undefined {
  const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(text.trim()) ?? [];
  return Number(first) >= 1 && Number(last) >= Number(first) ? [Number(first), Number(last)] : undefined;
}
