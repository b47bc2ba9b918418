import type { ComponentChildren, VNode } from "preact";

interface DemoProps {
  title: string;
  summary: string;
  figure: ComponentChildren;
  caption: ComponentChildren;
  /** The call that does the work. */
  code: string;
  /** Results and controls. */
  children: ComponentChildren;
}

/** The layout of a page that is mainly a picture. */
export function Demo({ title, summary, figure, caption, code, children }: DemoProps): VNode {
  return (
    <div class="demo">
      <header>
        <h1>{title}</h1>
        <p>{summary}</p>
      </header>
      <figure class="card">
        {figure}
        <figcaption>{caption}</figcaption>
      </figure>
      <aside class="card">
        {children}
        <pre>{code}</pre>
      </aside>
    </div>
  );
}
