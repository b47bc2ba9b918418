import { expect, test } from "vitest";
import { decode, encode } from "../armour.js";
import { fuseProducts } from "../binary.js";
import { OptError } from "../errors.js";
import { denseKernels, factorKernels } from "../generated/index.js";
import { compile } from "../module.js";
import { BOARD } from "./board.js";
import { Crew } from "./crew.js";

const memory = new WebAssembly.Memory({ initial: 1, maximum: 65_536, shared: true });
const job = {
  memory,
  module: compile(factorKernels, true),
  name: "factorTask",
  record: 0,
  tasks: 3,
  lanes: 2,
  flops: 1e9,
};

/** A helper that does `onJob` just as the crew's own thread begins its first task. */
function crewWith(onJob) {
  const seen = { stopped: 0, letter: undefined };
  const helper = {
    post: (letter) => Object.assign(seen, { letter }),
    stop: () => seen.stopped++,
    ready: Promise.resolve(),
  };
  const kernel = (_record, _lane, task, finished) => {
    if (task === 0) onJob(seen.letter.board);
    return task === 2 && finished < 0 ? 1 : -1;
  };
  const crew = new Crew(() => helper, 3);
  return { seen, run: (interrupted) => crew.run({ ...job, kernel }, interrupted) };
}

test("a helper that never starts is not missed, nor is one that the host refuses", () => {
  expect(crewWith(() => {}).run()).toBe(true);
  const refusing = new Crew(() => {
    throw new Error("no threads here");
  });
  expect(refusing.run({ ...job, kernel: () => -1 })).toBe(true);
});

test("a helper that takes a task and is lost gives an error, not a hang", () => {
  const { seen, run } = crewWith((board) => {
    Atomics.add(board, BOARD.present, 1);
    Atomics.add(board, BOARD.next, 1);
  });
  expect(run).toThrow(OptError);
  expect(seen.stopped).toBe(1);
});

test("an interruption ends the job, and the next one runs", () => {
  const { run } = crewWith(() => {});
  expect([run(() => true), run()]).toEqual([false, true]);
});

test("every byte survives its spelling, which needs no escape in a string", () => {
  const bytes = Uint8Array.from({ length: 600 }, (_, k) => (k * 37) % 256);
  const text = encode(
    bytes,
    Array.from({ length: 256 }, (_, k) => (k * 101) % 256),
  );
  expect(JSON.stringify(text)).toBe(`"${text}"`);
  expect(decode(text)).toEqual(bytes);
});

test.each([factorKernels, denseKernels])("the eight sums of the register tile can be fused", ({ text }) => {
  expect(fuseProducts(decode(text))).toBeGreaterThanOrEqual(8);
});
