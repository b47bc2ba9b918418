import { type CanonicalProblem, type MethodName, type Result, solveAsync } from "@opt/all";
import { useRef, useState } from "preact/hooks";
import { messageOf } from "../../../ui/format.js";
import type { Setup } from "../source/link.js";
import { History } from "./history.js";

/** One method's attempt. It is running until it has a result or an error. */
export interface Run {
  method: string;
  history: History;
  result?: Result;
  error?: string;
}

/** One or more methods on the same problem, each in its own worker. */
export interface Race {
  setup: Setup;
  problem: CanonicalProblem;
  runs: readonly Run[];
}

export interface RaceControl {
  /** A new object after each change, though its runs are updated in place. */
  race: Race | undefined;
  isRunning: boolean;
  start(setup: Setup, problem: CanonicalProblem): void;
  /** The runs end with the best that they have. */
  cancel(): void;
  clear(): void;
}

const REDRAW_MS = 80;

export function statusOf({ result, error }: Run): string {
  return result?.status ?? (error === undefined ? "running" : "failed");
}

export function useRace(): RaceControl {
  const [race, setRace] = useState<Race>();
  const current = useRef<AbortController>(null);
  const cancel = (): void => current.current?.abort();
  const clear = (): void => {
    cancel();
    current.current = null;
    setRace(undefined);
  };
  const start = (setup: Setup, problem: CanonicalProblem): void => {
    cancel();
    const controller = new AbortController();
    current.current = controller;
    const { methods, tolerance, presolve, relax } = setup.settings;
    const runs = methods.map((method): Run => ({ method, history: new History() }));
    let isDue = false;
    const publish = (): void => {
      isDue = false;
      if (current.current === controller) setRace({ setup, problem, runs });
    };
    const attempt = async (run: Run): Promise<void> => {
      try {
        run.result = await solveAsync(problem, {
          // A link may name any method. The library refuses one that it lacks, and lists those that it has.
          method: run.method as MethodName,
          tolerance,
          relax,
          ...(presolve ? {} : { presolve }),
          signal: controller.signal,
          onProgress(progress) {
            run.history.add(progress);
            if (!isDue) setTimeout(publish, REDRAW_MS);
            isDue = true;
          },
        });
        run.history.finish(run.result);
      } catch (error) {
        run.error = messageOf(error);
      }
      publish();
    };
    publish();
    for (const run of runs) attempt(run);
  };
  return { race, isRunning: race?.runs.some((run) => statusOf(run) === "running") ?? false, start, cancel, clear };
}
