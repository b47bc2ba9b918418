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

/** A checked variable that is not yet in a model. */
export interface Declaration extends Bounds {
  name: string;
  type: VariableType;
}

function requireWithinType<T extends Bounds>(bounds: T, name: string, type: VariableType): T {
  if (type !== "binary" || (bounds.lower >= 0 && bounds.upper <= 1)) return bounds;
  throw new InputError(name, 'is binary, so its bounds must lie from 0 to 1; for others use the type "integer"');
}

/** Checks the options once, for any number of variables. */
export function declarer<Place extends unknown[]>(
  options: VariableOptions<Place>,
): (name: string, ...place: Place) => Declaration {
  requireKnownKeys(options, "options", ["lower", "upper", "type"]);
  const type = requireOneOf(options.type ?? "continuous", "options.type", ["continuous", "integer", "binary"]);
  const side = (key: keyof Bounds, open: number, binary: number): ((name: string, place: Place) => number) => {
    const { [key]: given = type === "binary" ? binary : open } = options;
    if (typeof given === "function") return (name, place) => toBound(given(...place), `${key} of ${name}`, open);
    const bound = toBound(given, `options.${key}`, open);
    return () => bound;
  };
  const [lower, upper] = [side("lower", -Infinity, 0), side("upper", Infinity, 1)];
  return (name, ...place) =>
    requireWithinType({ name, type, lower: lower(name, place), upper: upper(name, place) }, name, type);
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
  constructor(owner: Tableau, { name, type, lower, upper }: Declaration) {
    super();
    this.name = name;
    this.type = type;
    this.index = owner.addColumn(owner.permanent, name, lower, upper);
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
