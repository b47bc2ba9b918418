import type { Suite } from "../suite.js";
import { familiesSuite } from "./families.js";
import { mirrorProxSuite } from "./mirror-prox.js";
import { polishSuite } from "./polish.js";
import { reachSuite } from "./reach.js";

export const CHUBANOV_SUITES: Record<string, Suite> = {
  "chubanov-polish": polishSuite,
  "chubanov-families": familiesSuite,
  "chubanov-mirror-prox": mirrorProxSuite,
  "chubanov-reach": reachSuite,
};
