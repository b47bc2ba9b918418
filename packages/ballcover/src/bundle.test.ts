import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, test } from "vitest";

test("the whole package bundles for a browser into at most 60 kB gzipped, and runs from there", async () => {
  const entryPoints = [fileURLToPath(new URL("index.ts", import.meta.url))];
  const { outputFiles } = await build({ entryPoints, bundle: true, minify: true, globalName: "balls", write: false });
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThanOrEqual(60_000);
  const { enclosingBall } = new Function(`${outputFiles[0].text}; return balls;`)();
  expect(enclosingBall([[1], [7]]).radius).toBe(3);
});
