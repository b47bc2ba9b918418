import type { CentralPoint } from "../central/path.js";
import type { Rescaling } from "../core/frame.js";
import type { Form } from "../form/form.js";
import type { Recipe } from "../recipe.js";
import { equilibrate, normalise, RUIZ_PASSES, unitDiagonals } from "./equilibrate.js";
import { hessianRescaling } from "./hessian.js";

/**
 * The Hessian's rescaling if there is a central point, then the recipe's diagonal one, then the complete
 * preconditioner.
 */
export function rescale(form: Form, recipe: Recipe, central?: CentralPoint): Rescaling {
  const rescaling: Rescaling = central ? hessianRescaling(form, central, recipe.hessianFactor) : unitDiagonals(form);
  if (recipe.rescaling === "columns") normalise(form, rescaling, "column");
  else if (recipe.rescaling !== "none") {
    const byCone = recipe.rescaling === "ruiz-by-cone" || central !== undefined;
    equilibrate(form, rescaling, { ruizPasses: RUIZ_PASSES, pockChambolle: true, byCone });
  }
  if (!recipe.completePreconditioner) return rescaling;
  // The preconditioner undoes any scaling of the rows, but needs a good one to tell their rank.
  normalise(form, rescaling, "row");
  return { ...rescaling, complete: true };
}
