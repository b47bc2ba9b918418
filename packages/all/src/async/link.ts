/** A function that makes a module's exports, and the places in the list of the modules that are its arguments. */
type Chunk = [create: (...imports: never[]) => object, imports: number[]];

/** A bundler's `keepNames` calls a helper from within every function. This finds its name, for a stand-in. */
function namingHelper(): string | undefined {
  const sample = (): unknown => {
    function probe(): void {}
    return [probe, probe];
  };
  return /([\w$]+)\((?:[\w$]+|function[^"`]*), ?["`]probe["`]\)/.exec(String(sample))?.[1];
}

/**
 * For the browser build: an expression that runs the chunks in turn, and whose value is the exports of the last.
 * `first` is an expression for module 0, and chunk k is module k + 1.
 */
export function link(first: string, chunks: Chunk[]): string {
  const helper = namingHelper();
  const steps = chunks.map(([create, imports]) => `(${create})(${imports.map((place) => `modules$[${place}]`)})`);
  return `(() => {
    ${helper ? `const ${helper} = (named) => named;` : ""}
    const modules$ = [];
    ${[first, ...steps].map((step) => `modules$.push(${step});`).join("\n")}
    return modules$.pop();
  })()`;
}
