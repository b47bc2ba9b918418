import type { Role } from "../csv/columns.js";
import type { CsvFlags } from "../csv/flags.js";
import { readTable, type Table } from "../csv/table.js";
import { CommandError, concerning } from "../errors.js";
import { warn } from "../terminal.js";
import { inputName, readInput } from "./input.js";

/** Workbooks are zip archives or, if old, compound files. Some programs give plain text the same extensions. */
function isWorkbook(path: string, bytes: Uint8Array): boolean {
  const signature = Buffer.from(bytes.subarray(0, 4)).toString("hex");
  return /\.(xls[xmb]?|ods|numbers)$/i.test(path) && ["504b0304", "d0cf11e0"].includes(signature);
}

export function loadTable(path: string, flags: CsvFlags, role: Role | undefined): Promise<Table> {
  const name = inputName(path);
  const onWarning = (message: string): void => warn(`${name}: ${message}`);
  return concerning(name, async () => {
    const bytes = await readInput(path);
    if (isWorkbook(path, bytes)) throw new CommandError(`${name}: this is a workbook; save the sheet as CSV first`);
    return readTable(bytes, flags, role, onWarning);
  });
}
