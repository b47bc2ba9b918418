import type { Status } from "@opt/all";
import { EXIT } from "../errors.js";
import type { Output } from "../files/output.js";
import { print, printLines } from "../terminal.js";

/** The flags of every command that solves something, for what to do with the answer. */
export interface AnswerFlags {
  output?: string;
  all?: boolean;
  json?: boolean;
}

/** An answer for programs and for people. Each form is made only if it is wanted. */
interface Forms {
  json(): string;
  report(all: boolean): string[];
}

const VERIFIED: readonly Status[] = ["optimal", "infeasible", "unbounded"];

/** Sets the exit code, and saves and prints the answer. */
export async function deliver(
  status: Status,
  output: Output | undefined,
  flags: AnswerFlags,
  forms: Forms,
): Promise<void> {
  process.exitCode = VERIFIED.includes(status) ? EXIT.verified : EXIT.noAnswer;
  try {
    await output?.write(forms.json());
  } finally {
    // Even if the file could not be written: the answer may have been dear.
    if (!output?.isStandardOutput) {
      await (flags.json ? print(forms.json()) : printLines(forms.report(flags.all === true)));
    }
  }
}
