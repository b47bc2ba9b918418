import { explain } from "./errors.js";

/** Escapes what could move the cursor, start a terminal sequence or reorder a line. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, (character) => {
    const code = character.charCodeAt(0).toString(16);
    return code.length <= 2 ? `\\x${code.padStart(2, "0")}` : `\\u${code.padStart(4, "0")}`;
  });
}

export function complain(message: string): void {
  process.stderr.write(`opt: ${printable(message)}\n`);
}

export function warn(message: string): void {
  complain(`warning: ${message}`);
}

/** Writes to standard output. A reader that has left early, as `head` does, is no failure. */
export function print(data: string | Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(data, (error) => {
      if (!error || (error as NodeJS.ErrnoException).code === "EPIPE") resolve();
      else reject(explain(error, "standard output"));
    });
  });
}

export function printLines(lines: readonly string[]): Promise<void> {
  return print(`${lines.map(printable).join("\n")}\n`);
}

/** JSON has no infinity or NaN, so they become strings, as in a result file. */
export function printJson(value: unknown): Promise<void> {
  const keep = (_: string, item: unknown): unknown =>
    typeof item === "number" && !Number.isFinite(item) ? String(item) : item;
  return print(`${JSON.stringify(value, keep, 2)}\n`);
}
