import { methods } from "@opt/all";
import { layOut } from "../display/table.js";
import { printJson, printLines } from "../terminal.js";

export function methodsCommand({ json }: { json?: boolean }): Promise<void> {
  if (json) return printJson(methods);
  const rows = methods.map(({ name, accepts, reference }) => [name, accepts.join(", "), reference]);
  return printLines(layOut([["Method", "Accepts", "Reference"], ...rows], 3));
}
