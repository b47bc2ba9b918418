import type { CanonicalProblem, Result } from "@opt/all";
import { type ComponentChild, type ComponentType, h } from "preact";
import type { Race } from "../runs/use-race.js";

/** All that a tab can show. */
export interface Subject {
  problem: CanonicalProblem;
  race: Race | undefined;
  /** That of the chosen run. */
  result: Result | undefined;
}

export interface Solved {
  problem: CanonicalProblem;
  result: Result;
}

export interface Tab {
  title: string;
  /** Undefined if the tab has nothing to say of this subject. */
  render(subject: Subject): ComponentChild;
}

/** A tab that is offered whenever `select` finds the properties for its view. */
export function tab<Props extends object>(
  title: string,
  View: ComponentType<Props>,
  select: (subject: Subject) => Props | undefined,
): Tab {
  return {
    title,
    render(subject) {
      const props = select(subject);
      return props && h(View, props);
    },
  };
}
