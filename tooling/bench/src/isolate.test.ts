import { expect, onTestFinished, test } from "vitest";
import { type Call, Isolate } from "./isolate.js";

function calling(body: string, ...args: unknown[]): Call {
  return { module: `data:text/javascript,export function run(x) { ${body} }`, name: "run", args };
}

test.each([
  ["throw new Error('trap')", "crash", 60],
  ["process.exit(3)", "crash", 60],
  ["for (;;);", "overrun", 0.3],
])("`%s` is reported, and the next call works", async (body, failure, deadline) => {
  const isolate = new Isolate();
  onTestFinished(() => isolate.close());
  expect(await isolate.call(calling(body), deadline)).toMatchObject({ failure });
  const x = Float64Array.of(1, Infinity);
  expect(await isolate.call(calling("return x", x), 60)).toEqual({ value: x });
});
