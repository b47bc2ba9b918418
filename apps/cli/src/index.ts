#!/usr/bin/env node
import { CommanderError } from "commander";
import { CommandError, EXIT, explain } from "./errors.js";
import { createProgram } from "./program.js";
import { complain } from "./terminal.js";

// A failed write is dealt with where it is made; unheard, its event would end the process with a stack trace.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
  } else {
    const failure = error instanceof CommandError ? error : explain(error);
    complain(failure.message);
    process.exitCode = failure.exitCode;
  }
}
