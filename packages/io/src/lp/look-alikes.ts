import type { NameTable } from "../text/name-table.js";
import { quote, type Source } from "../text/source.js";

/**
 * Dashes, the typographic minus, ×, ·, ≤, ≥, ² and invisible characters, which text pasted from a paper brings along.
 */
const NOT_FOR_NAMES = /^[\u2010-\u2015]|[\u2212×·≤≥²\p{Cf}]/u;

/** Any word declares a variable, so `−x` or a second spelling of `é` would otherwise make a new one in silence. */
export function checkLookAlikes(source: Source, table: NameTable, names: string[]): void {
  const seen = new Set<string>();
  for (let j = 0; j < names.length; j++) {
    const name = names[j];
    if (!/[^!-~]/.test(name)) continue;
    if (NOT_FOR_NAMES.test(name)) {
      throw source.error(
        table.offset(j),
        `expected a name, and operators in ASCII (- * ^2 <= >=), found ${quote(name)}`,
      );
    }
    const normal = name.normalize();
    if (seen.has(normal)) {
      source.warn(
        "look-alike",
        table.offset(j),
        () => `${quote(name)} is encoded in two ways, which are two variables`,
      );
    }
    seen.add(normal);
  }
}
