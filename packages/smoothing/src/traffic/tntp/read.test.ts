import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readTntpNetwork, readTntpTrips } from "./read.js";

const NET = `<NUMBER OF NODES> 3
<FIRST THRU NODE> 2\t\t
<NUMBER OF LINKS> 2
<ORIGINAL HEADER>~ Init node Term node
<END OF METADATA>

~ init_node term_node capacity length free_flow_time b power speed toll link_type ;
\t1\t2\t900\t3\t1.5\t1.5E-01\t4\t0\t50\t1;
 2 3 0 2 .5 0 0 ; ~ a connector
`;
const TRIPS = "<NUMBER OF ZONES> 3\n<TOTAL OD FLOW> 7.5\nOrigin \t1\n 1 : 0.0;  2:5;\nOrigin 3\nOrigin 2\n3 : 2.5";

test("links, terminals and weights are read", () => {
  expect(readTntpNetwork(NET, { tollWeight: 0.02, distanceWeight: 2 })).toEqual({
    links: [
      { from: 1, to: 2, capacity: 900, freeTime: 1.5, alpha: 0.15, power: 4, fixedCost: 7 },
      { from: 2, to: 3, capacity: Infinity, freeTime: 0.5, alpha: 0, power: 0, fixedCost: 4 },
    ],
    terminals: [1],
  });
  expect(readTntpNetwork(`<TOLL FACTOR> 0.1\n${NET}`).links[0].fixedCost).toBe(5);
});

test("trips are read however the file is saved, and a wrong total is noticed", () => {
  const saved = [`\ufeff${TRIPS}\x1a`, TRIPS.replaceAll("\n", "\r"), Buffer.from(TRIPS, "utf16le"), gzipSync(TRIPS)];
  for (const file of saved) {
    expect(readTntpTrips(file, { onWarning: (message) => expect.fail(message) })).toEqual([
      { from: 1, to: 2, demand: 5 },
      { from: 2, to: 3, demand: 2.5 },
    ]);
  }
  const warnings: string[] = [];
  readTntpTrips(TRIPS.slice(0, -2), { onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual(["line 2: <TOTAL OD FLOW> is 7.5, but the trips add up to 7"]);
});

test.each([
  ["1.5\t", "1,5\t", 'line 8, column 12: expected a number, at least 0, for the free-flow time, found "1,5"; write'],
  ["\t900", "\t0", "line 8, column 6: expected a positive capacity"],
  ["\t4\t", "\t0.5\t", "line 8, column 24: expected a power of 0, or at least 1"],
  [" 2 3 0", " 2 4 0", "expected a node's number up to the <NUMBER OF NODES>, 3"],
  [" 0 0 ;", " 0 ;", "for the power, found the end of the line"],
  ["LINKS> 2", "LINKS> 3", "line 3, column 1: <NUMBER OF LINKS> is 3, but the file has 2"],
])("a network with %j turned into %j is refused", (old, text, message) => {
  expect(() => readTntpNetwork(NET.replace(old, text))).toThrow(message);
});

test("other files are not taken for trips", () => {
  expect(() => readTntpTrips(NET)).toThrow('line 8, column 2: expected "Origin"');
  expect(() => readTntpTrips("Origin 1\n2 5;")).toThrow('expected ":" after the destination');
  expect(() => readTntpTrips("")).toThrow("has no trips");
});
