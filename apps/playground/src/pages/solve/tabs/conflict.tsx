import type { Conflict } from "@opt/all";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { Notice } from "../../../ui/controls.js";
import { asSentence } from "../../../ui/format.js";
import { Table, type TableData } from "../../../ui/table.js";
import { Awaited } from "./awaited.js";
import type { Solved } from "./tab.js";

const KINDS = { row: "row", column: "bound", cone: "cone" };

function Members({ conflict }: { conflict: Conflict }): VNode {
  const { members, message } = conflict;
  const data = useMemo(
    (): TableData => ({
      title: "Conflict",
      count: members.length,
      columns: [
        { title: "Name", cell: (k) => members[k].name },
        { title: "Kind", cell: (k) => KINDS[members[k].kind] },
        { title: "Must be", cell: (k) => (members[k].side === "lower" ? "at least" : "at most") },
        { title: "Limit", cell: (k) => members[k].bound },
      ],
    }),
    [members],
  );
  return (
    <>
      <Notice tone="warn">{asSentence(message)}</Notice>
      {members.length > 0 && <Table data={data} />}
    </>
  );
}

export function ConflictTab(solved: Solved): VNode {
  return (
    <Awaited task="conflict" solved={solved} doing="Narrowing down the conflict">
      {(conflict) => <Members conflict={conflict} />}
    </Awaited>
  );
}
