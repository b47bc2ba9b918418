import { useEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../ui/format.js";
import type { TaskInput, TaskName, TaskOutput } from "./tasks.js";

let idle: Worker | undefined;

/** Runs a task in a worker of its own, which an abort ends. */
export function runTask<Name extends TaskName>(
  name: Name,
  input: TaskInput<Name>,
  signal?: AbortSignal,
): Promise<TaskOutput<Name>> {
  const worker = idle ?? new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  idle = undefined;
  return new Promise((resolve, reject) => {
    const fail = (message: string): void => {
      worker.terminate();
      reject(new Error(message));
    };
    const abort = (): void => fail("cancelled");
    signal?.addEventListener("abort", abort);
    worker.onerror = (event) => fail(event.message || "the worker could not start");
    worker.onmessage = ({ data }: MessageEvent<{ output: TaskOutput<Name> } | { error: string }>) => {
      signal?.removeEventListener("abort", abort);
      idle?.terminate();
      idle = worker;
      if ("error" in data) reject(new Error(data.error));
      else resolve(data.output);
    };
    worker.postMessage({ name, input });
  });
}

export interface TaskState<Name extends TaskName> {
  /** The input that `output` or `error` answers. It is an earlier one while the task is pending. */
  input?: TaskInput<Name>;
  output?: TaskOutput<Name>;
  error?: string;
  isPending: boolean;
}

/** An outdated task may go on this long, since starting a worker costs more than most tasks do. */
const PATIENCE_MS = 1000;

/** Runs a task whenever `input` is a new object: one at a time, passing over inputs that were replaced meanwhile. */
export function useTask<Name extends TaskName>(name: Name, input: TaskInput<Name>): TaskState<Name> {
  const [state, setState] = useState<Omit<TaskState<Name>, "isPending">>({});
  const queue = useRef(Promise.resolve());
  useEffect(() => {
    const controller = new AbortController();
    let isOutdated = false;
    queue.current = queue.current.then(async () => {
      if (isOutdated) return;
      try {
        setState({ input, output: await runTask(name, input, controller.signal) });
      } catch (error) {
        if (!isOutdated) setState({ input, error: messageOf(error) });
      }
    });
    return () => {
      isOutdated = true;
      setTimeout(() => controller.abort(), PATIENCE_MS);
    };
  }, [name, input]);
  return { ...state, isPending: state.input !== input };
}
