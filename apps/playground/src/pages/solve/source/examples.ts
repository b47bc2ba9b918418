import cargo from "./examples/cargo.mps?raw";
import dispatch from "./examples/dispatch.lp?raw";
import distance from "./examples/distance.cbf?raw";
import eigenvalue from "./examples/eigenvalue.dat-s?raw";
import orders from "./examples/orders.lp?raw";
import unbounded from "./examples/unbounded.json?raw";
import workshop from "./examples/workshop.lp?raw";
import { minimaxFit, transport } from "./generated.js";
import { DEFAULT_SETTINGS, type Settings, type Setup } from "./link.js";

export interface Example {
  title: string;
  hint: string;
  create(): Setup;
}

function example(title: string, hint: string, name: string, text: () => string, settings?: Partial<Settings>): Example {
  return {
    title,
    hint,
    create: () => ({ source: { name, text: text() }, settings: { ...DEFAULT_SETTINGS, ...settings } }),
  };
}

const RACE = { methods: ["simplex", "ipm", "pdhg", "pdcs"] };

/** The first greets a new visitor. */
export const examples: readonly Example[] = [
  example("Workshop", "linear", "workshop.lp", () => workshop),
  example("Too many orders", "infeasible", "orders.lp", () => orders),
  example("Free lunch", "unbounded, JSON", "unbounded.json", () => unbounded),
  example("Power dispatch", "quadratic", "dispatch.lp", () => dispatch),
  example("Cargo", "integer, MPS", "cargo.mps", () => cargo),
  example("Distance to a plane", "conic, CBF", "distance.cbf", () => distance),
  example("Largest eigenvalue", "semidefinite, SDPA", "eigenvalue.dat-s", () => eigenvalue),
  example("Transport", "a race of four methods", "transport.lp", () => transport(30, 80), RACE),
  example("Minimax fit", "100,000 rows", "minimax.lp", () => minimaxFit(50_000)),
];
