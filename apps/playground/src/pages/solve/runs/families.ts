import type { MethodInfo } from "@opt/all";

const GENERAL = "General";

/** A method belongs to the first family that its name matches. The plain `ipm` and `pdhg` count as general. */
const FAMILIES: Record<string, RegExp> = {
  "Interior-point variants": /^ipm-/,
  "First-order variants": /^(pdcs|rpdhg|circuit-fom)/,
  "Projection and rescaling": /^chubanov-/,
  "Exact arithmetic": /^tardos-/,
};

function familyOf({ name }: MethodInfo): string {
  return Object.keys(FAMILIES).find((family) => FAMILIES[family].test(name)) ?? GENERAL;
}

/** The families that have any of these methods, the general one first. */
export function byFamily(methods: readonly MethodInfo[]): { family: string; members: MethodInfo[] }[] {
  return [GENERAL, ...Object.keys(FAMILIES)]
    .map((family) => ({ family, members: methods.filter((method) => familyOf(method) === family) }))
    .filter(({ members }) => members.length > 0);
}
