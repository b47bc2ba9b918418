import type { Method, Task } from "@opt/presolve/internal";
import { crossOverVerdict, requireLinear, simplexMethod } from "@opt/simplex/internal";

/** A method that can be told what to do with its task once it has finished. */
export type Continuable = (afterwards?: (task: Task) => void) => Method;

/** The method, followed by crossover. */
export function withCrossover(create: Continuable): Method {
  const method = create(crossOverVerdict);
  return {
    ...method,
    admit(problem) {
      requireLinear(problem, "the option vertex");
      method.admit(problem);
    },
    prefers: (problem, start) => ({ ...method.prefers?.(problem, start), vertex: true }),
    // Where presolve has left nothing, only the basis is still to be found.
    work: (task) => (task.problem.A.columns === 0 ? simplexMethod : method).work(task),
  };
}
