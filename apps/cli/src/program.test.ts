import { methods } from "@opt/all";
import { expect, test } from "vitest";
import { Folder } from "./run.fixtures.js";

test.each([
  ["--version", /^\d+\.\d+\.\d+/],
  ["--help", /solve[\s\S]*verify[\s\S]*convert[\s\S]*methods/],
  ["solve --help", /--time-limit/],
  ["methods", /^ipm /m],
])("opt %s", (args, text) => {
  expect(new Folder().opt(args)).toMatchObject({ status: 0, stdout: expect.stringMatching(text), stderr: "" });
});

test("opt methods --json gives the library's list", () => {
  expect(JSON.parse(new Folder().opt("methods --json").stdout)).toEqual(methods);
});

test.each(["", "slove model.lp"])("`opt %s` is bad usage", (args) => {
  expect(new Folder().opt(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("solve") });
});
