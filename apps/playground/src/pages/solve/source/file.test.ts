import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { MAX_EDITABLE_BYTES, openFile } from "./file.js";
import { readSource } from "./read.js";

const text = "Minimize\n café\nEnd\n";

test.each([
  ["UTF-8", Buffer.from(text)],
  ["Latin-1", Buffer.from(text, "latin1")],
  ["UTF-16LE", Buffer.from(`\ufeff${text}`, "utf16le")],
  ["UTF-16BE", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["gzip", gzipSync(text)],
])("a file in %s opens as its text", async (_, bytes) => {
  expect(await openFile(new File([bytes], "a.lp"))).toEqual({ name: "a.lp", text });
});

test("a file too large to edit is still read to its end", async () => {
  const source = await openFile(new File([gzipSync("\n".repeat(MAX_EDITABLE_BYTES) + text)], "a.lp.gz"));
  expect(source.text.length).toBeLessThan(1e5);
  expect(readSource(source).problem?.columnNames).toEqual(["café"]);
});

test("damaged gzip data gets the reader's own complaint", async () => {
  const source = await openFile(new File([gzipSync(text).subarray(0, 20)], "a.lp.gz"));
  expect(readSource(source).remarks).toEqual([{ severity: "error", message: expect.stringContaining("gzip") }]);
});

test("text pasted under another format's name is read, and faulted, as what it is", () => {
  const mps = "NAME\nROWS\n N cost\nCOLUMNS\n x cost 1\nENDATA\n";
  expect(readSource({ name: "a.lp", text: mps }).problem?.columnNames).toEqual(["x"]);
  expect(readSource({ name: "a.lp", text: mps.replace("1", "one") }).remarks).toMatchObject([{ line: 5, column: 9 }]);
});

test("a warning has its line", () => {
  const { remarks } = readSource({ name: "a.lp", text: "Minimize\n x\nSubject To\n x + 1 >= 2\nEnd\n" });
  expect(remarks).toMatchObject([{ severity: "warning", line: 4 }]);
});
