import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ROOT } from "./tools.js";

const LOCK = join(ROOT, ".turbo", "build.pid");

/** @returns {boolean} */
function holderIsGone() {
  try {
    // Signal 0 only asks whether the process exists. The file is empty for a moment after it is made.
    process.kill(Number(readFileSync(LOCK, "utf8")) || process.pid, 0);
    return false;
  } catch (error) {
    return /** @type {NodeJS.ErrnoException} */ (error).code === "ESRCH";
  }
}

/**
 * Runs `work` while no other root script does, since both ends of a pipe may find the build out of date.
 * @param {() => void} work
 * @returns {Promise<void>}
 */
export async function exclusively(work) {
  mkdirSync(join(ROOT, ".turbo"), { recursive: true });
  for (let tries = 1; ; tries++) {
    try {
      writeFileSync(LOCK, String(process.pid), { flag: "wx" });
      break;
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== "EEXIST") throw error;
      if (tries === 10) console.error(`Waiting for another build. If there is none, delete ${LOCK}`);
      if (holderIsGone()) rmSync(LOCK, { force: true });
      else await sleep(200);
    }
  }
  try {
    work();
  } finally {
    rmSync(LOCK, { force: true });
  }
}
