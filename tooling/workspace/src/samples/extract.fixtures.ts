import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import MarkdownIt from "markdown-it";
import { findPackages } from "../packages.js";

export interface Sample {
  /** Such as `docs/modelling.md:12`. */
  place: string;
  language: "js" | "ts";
  code: string;
  /** From `covered-by=PATH` after the language: the test, from the root, of a sample that cannot run alone. */
  coveredBy?: string;
}

const LANGUAGES: Record<string, Sample["language"]> = {
  js: "js",
  mjs: "js",
  javascript: "js",
  ts: "ts",
  mts: "ts",
  typescript: "ts",
};

export function samplesIn(page: string, markdown: string): Sample[] {
  return new MarkdownIt().parse(markdown, {}).flatMap(({ type, info, content, map }) => {
    const language = LANGUAGES[info.trim().split(/\s+/)[0].toLowerCase()];
    if (type !== "fence" || !language) return [];
    const coveredBy = /\scovered-by=(\S+)/.exec(info)?.[1];
    return [{ place: `${page}:${map[0] + 1}`, language, code: content, coveredBy }];
  });
}

/** Those of the README, of docs/ and of every package's README. */
export function findSamples(root: string): Sample[] {
  const docs = readdirSync(join(root, "docs"), { recursive: true, encoding: "utf8" }).map((name) => `docs/${name}`);
  return ["README.md", ...docs, ...findPackages(root).map(({ folder }) => `${folder}/README.md`)]
    .filter((page) => page.endsWith(".md") && existsSync(join(root, page)))
    .flatMap((page) => samplesIn(page, readFileSync(join(root, page), "utf8")));
}
