// The program that an `Isolate` runs.
import type { Call, Reply } from "./isolate.js";

async function perform({ module, name, args }: Call): Promise<Reply<unknown>> {
  try {
    return { value: await (await import(module))[name](...args) };
  } catch (error) {
    return { failure: "crash", reason: String(error) };
  }
}

process.on("message", async (call: Call) => process.send?.(await perform(call)));
