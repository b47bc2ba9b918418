import { gcd } from "./euclid.js";

export function gcdsWith(values: readonly bigint[], d: bigint): bigint[] {
  return values.map((v) => gcd(v, d));
}
