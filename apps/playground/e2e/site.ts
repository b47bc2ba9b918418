import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build, preview } from "vite";
import type { TestProject } from "vitest/node";

declare module "vitest" {
  interface ProvidedContext {
    site: string;
  }
}

/** Builds the static files and serves them from a subfolder, where an absolute address in them would fail. */
export default async function setup(project: TestProject): Promise<() => Promise<void>> {
  const outDir = mkdtempSync(join(tmpdir(), "opt-playground-"));
  await build({ logLevel: "warn", build: { outDir: join(outDir, "folder"), emptyOutDir: true } });
  const server = await preview({ appType: "mpa", build: { outDir }, preview: { host: "127.0.0.1", port: 0 } });
  project.provide("site", `${server.resolvedUrls?.local[0]}folder/`);
  return async () => {
    await server.close();
    rmSync(outDir, { recursive: true });
  };
}
