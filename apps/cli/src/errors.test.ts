import { expect, test } from "vitest";
import { nameFlags } from "./errors.js";

test("options are named as flags, except within the user's own names", () => {
  expect(nameFlags("options.timeLimit must be a number")).toBe("--time-limit must be a number");
  expect(nameFlags('column "options.method" is integer; set the option relax')).toBe(
    'column "options.method" is integer; set --relax',
  );
});
