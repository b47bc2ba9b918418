import { type CanonicalProblem, ParseError, readProblem } from "@opt/all";
import { messageOf } from "../../../ui/format.js";

export interface Source {
  name: string;
  /** What the editor shows. */
  text: string;
  /** A file that cannot be edited, of which `text` is only the start. */
  bytes?: Uint8Array;
}

export interface Remark {
  severity: "error" | "warning";
  message: string;
  /** From 1. */
  line?: number;
  column?: number;
}

export interface Reading {
  /** Absent if there is an error. */
  problem?: CanonicalProblem;
  remarks: Remark[];
}

function toRemark(severity: Remark["severity"], cause: unknown): Remark {
  const message = messageOf(cause);
  if (cause instanceof ParseError) return { severity, message, line: cause.line, column: cause.column };
  const line = /^line (\d+)\b/.exec(message)?.[1];
  return { severity, message, line: line === undefined ? undefined : Number(line) };
}

function attempt(contents: string | Uint8Array, name: string | undefined): Reading {
  const remarks: Remark[] = [];
  try {
    const problem = readProblem(contents, { name, onWarning: (message) => remarks.push(toRemark("warning", message)) });
    return { problem, remarks };
  } catch (error) {
    return { remarks: [toRemark("error", error)] };
  }
}

/** Text in another format may have been pasted under the old name, so the reading that gets further wins. */
export function readSource({ name, text, bytes }: Source): Reading {
  const byName = attempt(bytes ?? text, name);
  if (byName.problem || bytes) return byName;
  const byContents = attempt(text, undefined);
  const reach = ({ problem, remarks }: Reading): number => (problem ? Infinity : (remarks[0].line ?? Infinity));
  return reach(byContents) > reach(byName) ? byContents : byName;
}
