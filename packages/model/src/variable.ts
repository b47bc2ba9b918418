import { InputError } from "@opt/core";
import { describe, requireKnownKeys, requireOneOf } from "@opt/linalg/internal";
import { Expression } from "./algebra/expression.js";
import { type Bounds, changeBounds, toBound } from "./algebra/relation.js";
import type { Tableau } from "./compile/tableau.js";

type VariableType = "continuous" | "integer" | "binary";

/** In a group of variables, a bound may be a function of the index or key. */
export interface VariableOptions<Place extends unknown[] = []> {
  /** Default: −Infinity, so the variable may be negative; 0 if it is binary. */
  lower?: number | ((...place: Place) => number);
  /** Default: Infinity; 1 if it is binary. */
  upper?: number | ((...place: Place) => number);
  /** Default: "continuous". */
  type?: VariableType;
}

/** Checked variables that are not yet in a model. */
export interface Group {
  names: string[];
  type: VariableType;
  lower: Float64Array;
  upper: Float64Array;
}

function requireWithinType(bounds: Bounds, name: string, type: VariableType): Bounds {
  if (type !== "binary" || (bounds.lower >= 0 && bounds.upper <= 1)) return bounds;
  throw new InputError(name, 'is binary, so its bounds must lie from 0 to 1; for others use the type "integer"');
}

/** Variable k is called `stem[…]`, with each of `placeOf(k)` in brackets. */
export function toGroup<Place extends unknown[]>(
  stem: string,
  count: number,
  placeOf: (k: number) => Place,
  options: VariableOptions<Place>,
): Group {
  requireKnownKeys(options, "options", ["lower", "upper", "type"]);
  const type = requireOneOf(options.type ?? "continuous", "options.type", ["continuous", "integer", "binary"]);
  const names = new Array<string>(count).fill(stem);
  for (let k = 0; k < count; k++) for (const part of placeOf(k)) names[k] += `[${part}]`;
  const side = (key: keyof Bounds, open: number, binary: number): Float64Array => {
    const { [key]: given = type === "binary" ? binary : open } = options;
    const bounds = new Float64Array(count);
    if (typeof given !== "function") return bounds.fill(toBound(given, `options.${key}`, open));
    return bounds.map((_, k) => toBound(given(...placeOf(k)), `${key} of ${names[k]}`, open));
  };
  const [lower, upper] = [side("lower", -Infinity, 0), side("upper", Infinity, 1)];
  for (let k = 0; k < count; k++) requireWithinType({ lower: lower[k], upper: upper[k] }, names[k], type);
  return { names, type, lower, upper };
}

/** A number for the solver to choose. */
export class Variable extends Expression {
  readonly name: string;
  readonly type: VariableType;
  /** Its column in the `Problem`, which never changes. */
  readonly index: number;
  /** @internal */
  readonly owner: Tableau;

  /** @internal */
  constructor(owner: Tableau, { names, type, lower, upper }: Group, k: number) {
    super();
    this.name = names[k];
    this.type = type;
    this.index = owner.addColumn(owner.permanent, names[k], lower[k], upper[k]);
    this.owner = owner;
    if (type !== "continuous") owner.integers.push(this.index);
  }

  /** @internal */
  get kind(): "variable" {
    return "variable";
  }

  get lower(): number {
    return this.owner.lower[this.index];
  }

  get upper(): number {
    return this.owner.upper[this.index];
  }

  /** A side that is left out stays as it is. */
  setBounds(bounds: Partial<Bounds>): void {
    const { lower, upper } = requireWithinType(changeBounds(this, bounds), this.name, this.type);
    this.owner.lower[this.index] = lower;
    this.owner.upper[this.index] = upper;
  }
}

/** @internal */
export function requireVariable(value: unknown, owner: Tableau): Variable {
  if (!(value instanceof Variable)) throw new InputError("variable", `must be a variable, got ${describe(value)}`);
  if (value.owner !== owner) throw new InputError(value.name, "belongs to another model");
  return value;
}
