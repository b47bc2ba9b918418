import { methods } from "@opt/all";
import { layOut } from "../display/table.js";
import { printJson, printLines } from "../terminal.js";

export function methodsCommand({ json }: { json?: boolean }): Promise<void> {
  if (json) return printJson(methods);
  // Both fields are too long to stand side by side, so each source gets a line.
  const rows = methods.flatMap(({ name, accepts, reference }) => [
    [name, `Accepts: ${accepts.join(", ")}`],
    ...reference.split("; ").map((source) => ["", source]),
  ]);
  return printLines(layOut(rows, 2));
}
