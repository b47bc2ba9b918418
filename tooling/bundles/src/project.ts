import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const HOME = fileURLToPath(new URL("..", import.meta.url));
const ROOT = join(HOME, "../..");

function folderOf(name: string): string {
  if (!name.startsWith("@opt/")) return join(ROOT, "node_modules", name);
  return join(ROOT, name === "@opt/kernels" ? "kernels" : name.replace("@opt", "packages"));
}

/** Copies a package and its dependencies. Links would not do, since Vite treats a linked package as source. */
function install(project: string, name: string): void {
  const [source, target] = [folderOf(name), join(project, "node_modules", name)];
  if (existsSync(target)) return;
  const { files, dependencies = {} } = JSON.parse(readFileSync(join(source, "package.json"), "utf8"));
  for (const entry of name.startsWith("@opt/") ? ["package.json", ...files] : ["."]) {
    cpSync(join(source, entry), join(target, entry), { recursive: true });
  }
  for (const dependency of Object.keys(dependencies)) install(project, dependency);
}

export function writePage(folder: string, script: string): string {
  const head = '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">';
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "index.html"), `${head}<script type="module" src="${script}"></script>\n`);
  return folder;
}

/** A user's project, with no configuration: index.html, src/index.js, and @opt/all in node_modules. */
export function makeProject(project: string): void {
  install(project, "@opt/all");
  cpSync(join(HOME, "app"), join(project, "src"), { recursive: true });
  writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }\n');
  writePage(project, "./src/index.js");
}
