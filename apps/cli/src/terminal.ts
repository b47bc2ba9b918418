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

function toJsonValue(_: string, item: unknown): unknown {
  if (item instanceof Float64Array || item instanceof Int32Array) return Array.from(item);
  // JSON has no infinity or NaN, so they become strings, as in a result file.
  return typeof item === "number" && !Number.isFinite(item) ? String(item) : item;
}

/** Also escapes the control characters that JSON allows but a terminal obeys. */
export function toJson(value: unknown): string {
  const toEscape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(value, toJsonValue, 2).replace(/[\x7f-\x9f\p{Bidi_Control}]/gu, toEscape)}\n`;
}

export function printJson(value: unknown): Promise<void> {
  return print(toJson(value));
}
