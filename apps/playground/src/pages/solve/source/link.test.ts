import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { createRandom } from "../../random.js";
import { MAX_EDITABLE_BYTES } from "./file.js";
import { RELEASED_QUERY } from "./link.fixtures.js";
import { DEFAULT_SETTINGS, decodeLink, encodeLink } from "./link.js";

const queryOf = (fields: unknown): string => `v=1&model=${gzipSync(JSON.stringify(fields)).toString("base64url")}`;

test("a released link still opens", async () => {
  expect(await decodeLink(RELEASED_QUERY)).toEqual({
    source: {
      name: "bakery.lp",
      text:
        "Maximize\n profit: 3 bread + 2 crème\n" +
        "Subject To\n flour: bread + 2 crème <= 100\nBounds\n bread <= 40\nEnd\n",
    },
    settings: { methods: ["ipm", "pdhg"], tolerance: 1e-6, presolve: false, relax: true },
  });
});

test("a link restores any text, and needs no escaping", async () => {
  const text = Array.from({ length: 20_000 }, (_, k) => String.fromCodePoint((k * k) % 50_021)).join("");
  const setup = { source: { name: "a&b=😀.lp", text }, settings: DEFAULT_SETTINGS };
  const link = await encodeLink(setup);
  expect(link).toMatch(/^#\/solve\?v=1&model=[\w-]+$/);
  expect(await decodeLink(link.split("?")[1])).toEqual(setup);
});

test("unknown fields and values of the wrong type are passed over", async () => {
  const fields = { text: "x", name: {}, methods: [7], tolerance: "1", relax: "yes", bytes: [1], later: true };
  expect(await decodeLink(queryOf(fields))).toEqual({
    source: { name: "model", text: "x" },
    settings: DEFAULT_SETTINGS,
  });
});

test.each([
  ["cut short", RELEASED_QUERY.slice(0, -8), "damaged"],
  ["without a version", RELEASED_QUERY.slice(4), "damaged"],
  ["without a model", queryOf(null), "damaged"],
  ["that unpacks to too much", queryOf({ text: " ".repeat(MAX_EDITABLE_BYTES) }), "damaged"],
  ["of a later version", RELEASED_QUERY.replace("v=1", "v=2"), "later version"],
])("a link %s is refused", async (_, query, complaint) => {
  await expect(decodeLink(query)).rejects.toThrow(complaint);
});

test("no link is made that a browser would refuse", async () => {
  const { uniform } = createRandom(1);
  const source = { name: "noise", text: Array.from({ length: 2e5 }, uniform).join() };
  await expect(encodeLink({ source, settings: DEFAULT_SETTINGS })).rejects.toThrow("too large");
});
