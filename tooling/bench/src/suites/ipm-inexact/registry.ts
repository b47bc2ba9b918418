import type { Suite } from "../suite.js";
import { networkSuite, portfolioSuite } from "./large.js";
import { smallNetlibSuite } from "./small.js";
import { spreadSuite } from "./spread.js";

export const INEXACT_SUITES: Record<string, Suite> = {
  "layered-netlib": smallNetlibSuite("ipm-layered", 0.9),
  "layered-spread": spreadSuite,
  "inexact-netlib": smallNetlibSuite("ipm-inexact", 0.8),
  "inexact-network": networkSuite,
  "inexact-portfolio": portfolioSuite,
};
