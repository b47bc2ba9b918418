import { ROOT } from "../packages.js";
import { checkFloors } from "./check.js";

const faults = checkFloors(ROOT);
for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exitCode = 1;
else console.log("Every package keeps to its floor.");
