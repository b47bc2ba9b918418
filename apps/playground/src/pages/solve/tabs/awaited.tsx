import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { Notice } from "../../../ui/controls.js";
import { asSentence } from "../../../ui/format.js";
import { useTask } from "../../../work/client.js";
import type { TaskInput, TaskOutput } from "../../../work/tasks.js";
import type { Solved } from "./tab.js";

type Analysis = "verify" | "ranging" | "conflict";

interface AwaitedProps<Name extends Analysis> {
  task: Name;
  solved: Solved;
  /** What to say meanwhile. */
  doing: string;
  children(output: TaskOutput<Name>): VNode;
}

/** Analyses a result in a worker, for as long as the tab is shown. */
export function Awaited<Name extends Analysis>({ task, solved, doing, children }: AwaitedProps<Name>): VNode {
  const { problem, result } = solved;
  const input = useMemo(() => ({ problem, result }) as TaskInput<Name>, [problem, result]);
  const { output, error, isPending } = useTask(task, input);
  if (isPending) return <p class="lead">{doing}…</p>;
  return output ? children(output) : <Notice tone="bad">{asSentence(error ?? "")}</Notice>;
}
