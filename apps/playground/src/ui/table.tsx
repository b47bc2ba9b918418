import type { VNode } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { Checkbox } from "./controls.js";
import { download } from "./download.js";
import { formatCount, formatNumber } from "./format.js";
import { type Column, selectRows, toCsv } from "./table-rows.js";
import { useSize } from "./use-size.js";

export interface TableData {
  /** Plural, such as "Variables". */
  title: string;
  count: number;
  /** The first holds the names. */
  columns: readonly Column[];
  /** The index of the column whose zeros the user may hide. */
  sparseColumn?: number;
}

/** As in tables.css. */
const ROW_HEIGHT = 30;
/** Browsers cap an element's height, so beyond this a pixel of scrolling moves the rows by more than a pixel. */
const MAX_HEIGHT = 8e6;

function Cell({ value }: { value: string | number }): VNode {
  if (typeof value === "string") return <td title={value}>{value}</td>;
  return (
    <td class={value === 0 || !Number.isFinite(value) ? "number faint" : "number"} title={String(value)}>
      {formatNumber(value)}
    </td>
  );
}

/** A table that filters, sorts and exports, and has only the rows in sight in the document. */
export function Table({ data }: { data: TableData }): VNode {
  const { title, count, columns, sparseColumn } = data;
  const [filter, setFilter] = useState("");
  const [hidesZeros, setHidesZeros] = useState(false);
  const [order, setOrder] = useState<{ title: string; direction: 1 | -1 }>();
  const [scrolled, setScrolled] = useState(0);
  const port = useRef<HTMLElement>(null);
  const { height } = useSize(port);
  const rows = useMemo(() => {
    const column = columns.find(({ title }) => title === order?.title);
    const nonzero = hidesZeros && sparseColumn !== undefined ? columns[sparseColumn] : undefined;
    return selectRows(count, columns, { filter, nonzero, sort: column && order && { ...order, column } });
  }, [count, columns, sparseColumn, filter, hidesZeros, order]);

  const fullHeight = rows.length * ROW_HEIGHT;
  const bodyHeight = Math.min(fullHeight, MAX_HEIGHT);
  const travel = Math.max(1, bodyHeight + ROW_HEIGHT - height);
  const scrollTop = Math.min(scrolled, travel);
  const position = scrollTop * (1 + (fullHeight - bodyHeight) / travel);
  const first = Math.floor(position / ROW_HEIGHT);
  const shown = rows.slice(first, first + Math.ceil(height / ROW_HEIGHT));
  const above = Math.max(0, scrollTop - (position % ROW_HEIGHT));
  const below = Math.max(0, bodyHeight - above - shown.length * ROW_HEIGHT);

  const isNumeric = (column: Column): boolean => count > 0 && typeof column.cell(0) === "number";
  const sortBy = ({ title }: Column): void => {
    if (order?.title !== title) setOrder({ title, direction: 1 });
    else setOrder(order.direction === 1 ? { title, direction: -1 } : undefined);
  };
  return (
    <div class="table">
      <div class="bar">
        <input
          type="search"
          placeholder="Filter by name"
          aria-label={`Filter ${title.toLowerCase()} by name`}
          value={filter}
          onInput={(event) => {
            setFilter(event.currentTarget.value);
            port.current?.scrollTo({ top: 0 });
          }}
        />
        {sparseColumn !== undefined && (
          <Checkbox checked={hidesZeros} onChange={setHidesZeros}>
            Nonzero {columns[sparseColumn].title.toLowerCase()}
          </Checkbox>
        )}
        <span class="muted push">
          {rows.length < count && `${formatCount(rows.length)} of `}
          {formatCount(count, "row")}
        </span>
        <button type="button" onClick={() => download(`${title.toLowerCase()}.csv`, toCsv(rows, columns))}>
          CSV
        </button>
      </div>
      <section
        class="port"
        ref={port}
        aria-label={title}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
        tabIndex={0}
        onScroll={(event) => setScrolled(event.currentTarget.scrollTop)}
      >
        <table aria-rowcount={rows.length + 1} style={{ minWidth: `${60 + 96 * columns.length}px` }}>
          <thead>
            <tr>
              {columns.map((column) => (
                <th
                  key={column.title}
                  class={isNumeric(column) ? "number" : undefined}
                  aria-sort={
                    order?.title !== column.title ? undefined : order.direction > 0 ? "ascending" : "descending"
                  }
                >
                  <button type="button" onClick={() => sortBy(column)}>
                    {column.title}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody style={{ "--above": `${above}px`, "--below": `${below}px` }}>
            {shown.map((row, k) => (
              <tr key={row} aria-rowindex={first + k + 2}>
                {columns.map(({ title, cell }) => (
                  <Cell key={title} value={cell(row)} />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
    </div>
  );
}
