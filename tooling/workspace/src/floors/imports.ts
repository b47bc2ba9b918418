import { parse } from "@babel/parser";

interface SyntaxNode {
  type?: string;
  value?: unknown;
  source?: SyntaxNode | null;
  argument?: SyntaxNode;
}

const IMPORTING = ["ImportDeclaration", "ExportNamedDeclaration", "ExportAllDeclaration", "ImportExpression"];

function* importsUnder(node: SyntaxNode): Generator<string> {
  const source =
    node.type === "TSImportType" ? node.argument : IMPORTING.includes(node.type ?? "") ? node.source : null;
  if (typeof source?.value === "string") yield source.value;
  for (const child of Object.values(node)) if (typeof child === "object" && child !== null) yield* importsUnder(child);
}

/** The modules that a TypeScript or JavaScript file names: static, dynamic, re-exported, or for types alone. */
export function findImports(code: string, hasJsx = false): string[] {
  const { program } = parse(code, {
    sourceType: "module",
    plugins: hasJsx ? ["typescript", "jsx"] : ["typescript"],
    createImportExpressions: true,
  });
  return [...importsUnder(program)];
}
