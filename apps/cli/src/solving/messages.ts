import type { InputOf, ResultOf, TaskName } from "./tasks.js";

/** What the solving thread is given. */
export interface Job<Name extends TaskName> {
  task: Name;
  input: InputOf<Name>;
  /** Shared: a busy thread receives no messages, but it can see this entry turn to 1. */
  cancelFlag: Int32Array;
}

/** What it sends back: any number of progress lines, and then one of the others. */
export type Update<Name extends TaskName> = { progress: string } | { result: ResultOf<Name> } | { refusal: string };
