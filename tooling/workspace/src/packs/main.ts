// Tests what users receive: the packed tarballs, and the repository's last commit installed through Git.
import { strict as assert } from "node:assert";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Package, publishedPackages, ROOT, readManifest } from "../packages.js";
import { run, testConsumer, tool } from "./consumer.js";

const scratch = mkdtempSync(join(tmpdir(), "opt-install-"));

function step(name: string, work: () => void): void {
  work();
  console.log(`ok: ${name}`);
}

function pack({ folder, manifest }: Package): string {
  const packed = run(join(ROOT, folder), tool("pnpm"), "pack", "--json", "--pack-destination", scratch);
  const filename: string = JSON.parse(packed).filename;
  // pnpm adds the root's licence to the tarball, but not to its own list of the files.
  const paths = run(scratch, "tar", "-tf", filename)
    .replace(/^package\//gm, "")
    .split("\n");
  for (const needed of ["LICENSE", "README.md"]) assert(paths.includes(needed), `${manifest.name} has no ${needed}`);
  assert(!paths.some((path) => /\.(test|fixtures)\./.test(path)), `${manifest.name} ships its tests`);
  step(`publint ${manifest.name}`, () => run(ROOT, tool("publint"), "run", filename, "--strict"));
  return filename;
}

try {
  step("the lock file names no registry", () =>
    assert.doesNotMatch(readFileSync(join(ROOT, "pnpm-lock.yaml"), "utf8"), /tarball:/),
  );
  const tarballs = publishedPackages(ROOT).map(pack);
  step("install the tarballs", () => testConsumer(join(scratch, "packed"), tarballs, "@opt/all"));
  const address = `git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}`;
  step("install from Git", () => testConsumer(join(scratch, "cloned"), [address], readManifest(ROOT).name));
} catch (error) {
  const { message, stdout } = error as Error & { stdout?: string };
  console.error(`${stdout ?? ""}${message}`);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true });
}
