import { LimitError } from "@opt/core";
import { ipmMethod } from "@opt/ipm/internal";
import { pdhgMethod } from "@opt/pdhg/internal";
import type { Method } from "@opt/presolve/internal";

/** `ipm`, unless its factorisations would not fit in memory or in the time limit. Then `pdhg`, on the same presolved problem. */
export function autoMethod(): Method {
  const [ipm, pdhg] = [ipmMethod(), pdhgMethod("pdhg")];
  return {
    name: ipm.name,
    defaultMaxIterations: ipm.defaultMaxIterations,
    admit: pdhg.admit,
    work(task) {
      const { run, referee } = task;
      if (run.method === ipm.name) {
        try {
          ipm.admit(task.problem);
          return ipm.work({ ...task, hasSuccessor: true });
        } catch (error) {
          if (!(error instanceof LimitError) || referee.hasPoint) throw error;
        }
        run.handOver(pdhg.name, pdhg.defaultMaxIterations);
      }
      pdhg.work(task);
    },
  };
}
