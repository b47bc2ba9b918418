import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { Folder, figuresOf } from "../run.fixtures.js";

/** The links 1 to 2 and 3 to 4 take 1 + flow/10, the link 2 to 3 takes 1, and the other two 13. */
const NET = `<NUMBER OF LINKS> 5
<END OF METADATA>
~ from to capacity length time B power
1 2 100 1 1 10 1 ;
2 4 100 1 13 0 1 ;
1 3 100 1 13 0 1 ;
3 4 100 1 1 10 1 ;
2 3 100 1 1 0 1 ;
`;
const TRIPS = "<TOTAL OD FLOW> 100\nOrigin 1\n4 : 100;\n";

const town = (): Folder => new Folder({ net: NET, trips: gzipSync(TRIPS) });

test("the equilibrium is reported, and saved as CSV", () => {
  const folder = town();
  const { stdout, status } = folder.opt("traffic net trips -o links.csv");
  expect(status).toBe(0);
  expect(figuresOf(stdout, "Total time")).toEqual([2300]);
  expect(figuresOf(stdout, "1 to 2")).toEqual([100, 100, 11, 10]);
  expect(folder.read("links.csv")).toMatch(/^from,to,flow,time,delay\n1,2,100,11,10\n2,4,0,13,0\n/);
  expect(folder.opt("traffic net - --csv", TRIPS).stdout).toBe(folder.read("links.csv"));
});

test("the analyses find the shortcut", () => {
  const folder = town();
  expect(folder.opt("traffic net trips --braess").stdout).toMatch(/2 to 3 +1900 +17.4%/);
  expect(JSON.parse(folder.opt("traffic net trips --anarchy --json").stdout).ratio).toBeCloseTo(2300 / 1895, 6);
});

test("too much demand gets its proof, and a lost trip its nodes", () => {
  const folder = town();
  const crowded = folder.opt("traffic net trips --model nesterov-de-palma --scale 3");
  expect(crowded.stdout).toMatch(/infeasible\n.*cannot carry the demand/);
  expect(crowded.status).toBe(0);
  expect(folder.opt("traffic net -", "Origin 4\n1 : 5;").stdout).toContain("No route leads from node 4 to node 1.");
});

test.each([
  ["trips net", 'trips: line 2, column 1: expected a link (is this the file of trips?), found "Origin"'],
  ["net trips --method excessive-gap", "--method excessive-gap needs --model to be nesterov-de-palma"],
  ["net trips --toll-weight -1", "--toll-weight must be a finite number, at least 0, got -1"],
  ["net trips -o trips", "trips: this is the input file; choose another name for the output"],
])("traffic %s is refused", (args, message) => {
  expect(town().opt(`traffic ${args}`)).toMatchObject({ status: 2, stderr: `opt: ${message}\n` });
});
