import Papa from "papaparse";

/** Cells are computed on demand, so a table costs nothing for the rows that are out of sight. */
export interface Column {
  title: string;
  cell(row: number): string | number;
}

export interface View {
  /** Text that the first column must contain, in any case. */
  filter: string;
  /** A column whose zeros are hidden. */
  nonzero?: Column;
  sort?: { column: Column; direction: 1 | -1 };
}

/** The rows to show, in order. */
export function selectRows(count: number, columns: readonly Column[], { filter, nonzero, sort }: View): number[] {
  const wanted = filter.trim().toLowerCase();
  const rows: number[] = [];
  for (let row = 0; row < count; row++) {
    if (nonzero?.cell(row) === 0) continue;
    if (wanted === "" || String(columns[0].cell(row)).toLowerCase().includes(wanted)) rows.push(row);
  }
  if (!sort) return rows;
  const keys = Array.from({ length: count }, (_, row) => sort.column.cell(row));
  return rows.sort((a, b) => (keys[a] < keys[b] ? -sort.direction : keys[a] > keys[b] ? sort.direction : 0));
}

/** Numbers keep every digit. A name that a spreadsheet would take for a formula is escaped. */
export function toCsv(rows: readonly number[], columns: readonly Column[]): string {
  const data = rows.map((row) => columns.map(({ cell }) => cell(row)));
  return Papa.unparse({ fields: columns.map(({ title }) => title), data }, { escapeFormulae: /^[=+\-@\t\r]/ });
}
