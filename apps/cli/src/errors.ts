import { getSystemErrorMap } from "node:util";
import { OptError } from "@opt/all";

export const EXIT = { verified: 0, noAnswer: 1, badInput: 2 } as const;

/** A failure in the command's own terms, ready to print. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly exitCode: number = EXIT.badInput,
  ) {
    super(message);
  }
}

const FLAGS = new Map([
  ["format", "--format"],
  ["gap", "--gap"],
  ["maxIterations", "--max-iterations"],
  ["method", "--method"],
  ["relax", "--relax"],
  ["timeLimit", "--time-limit"],
  ["tolerance", "--tolerance"],
  ["vertex", "--vertex"],
]);

/** The library speaks of `options.timeLimit` or "the option relax". Quoted text is the user's own, and stays. */
export function nameFlags(message: string): string {
  const mention = /"(?:[^"\\]|\\.)*"|\b(?:options\.|the option )(\w+)/g;
  return message.replace(mention, (text, option) => FLAGS.get(option) ?? text);
}

/** Puts any error in the command's terms. `subject` names the file that it concerns. */
export function explain(error: unknown, subject?: string): CommandError {
  if (error instanceof CommandError) return error;
  const prefix = subject === undefined ? "" : `${subject}: `;
  if (error instanceof OptError) return new CommandError(prefix + nameFlags(error.message));
  const { errno, message } = error as NodeJS.ErrnoException;
  const systemReason = getSystemErrorMap().get(errno ?? 0)?.[1];
  if (systemReason) return new CommandError(prefix + systemReason);
  return new CommandError(`${prefix}unexpected failure: ${message}`, EXIT.noAnswer);
}

/** Does `work`, and lays any failure to the file `subject`. */
export async function concerning<T>(subject: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw explain(error, subject);
  }
}
