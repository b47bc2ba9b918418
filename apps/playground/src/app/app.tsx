import type { ComponentType, VNode } from "preact";
import { useEffect, useErrorBoundary, useRef, useState } from "preact/hooks";
import { type Page, type PageProps, pages } from "../pages/index.js";
import { Notice } from "../ui/controls.js";
import { messageOf } from "../ui/format.js";
import { type Route, useRoute } from "./route.js";
import { ThemeContext, useTheme } from "./theme.js";

/** Loads a page when it is first shown, and then keeps it, so that a visit to another loses no work. */
function PageHost({ page, route }: { page: Page; route: Route | undefined }): VNode {
  const [loaded, setLoaded] = useState<{ View?: ComponentType<PageProps>; error?: unknown }>({});
  const [crash] = useErrorBoundary();
  const isShown = route !== undefined;
  useEffect(() => {
    if (!isShown) return;
    page.load().then(
      (View) => setLoaded({ View }),
      (error) => setLoaded({ error }),
    );
  }, [page, isShown]);
  const { View, error = crash } = loaded;
  return (
    <div class="page" hidden={!isShown}>
      {error ? <Notice tone="bad">This page failed: {messageOf(error)}</Notice> : View && <View route={route} />}
    </div>
  );
}

export function App(): VNode {
  const route = useRoute();
  const [theme, setTheme] = useTheme();
  const other = theme === "dark" ? "light" : "dark";
  const shown = pages.find(({ id }) => id === route.page) ?? pages[0];
  const nav = useRef<HTMLElement>(null);
  useEffect(() => {
    document.title = `${shown.title} · @opt playground`;
    const link = nav.current?.querySelector<HTMLElement>("[aria-current]");
    if (link) nav.current?.scrollTo({ left: link.offsetLeft - 120 });
  }, [shown]);
  return (
    <ThemeContext.Provider value={theme}>
      <header class="masthead">
        <span class="brand">
          <img src="./icon.svg" alt="" width="22" height="22" />
          <b>@opt</b> playground
        </span>
        <nav aria-label="Pages" ref={nav}>
          {pages.map((page) => (
            <a key={page.id} href={`#/${page.id}`} aria-current={page === shown ? "page" : undefined}>
              {page.title}
            </a>
          ))}
        </nav>
        <button type="button" class="quiet" aria-label={`Use the ${other} theme`} onClick={() => setTheme(other)}>
          <svg viewBox="0 0 20 20" width="18" height="18" aria-hidden="true">
            <circle cx="10" cy="10" r="7.5" fill="none" stroke="currentColor" stroke-width="1.5" />
            <path d="M10 2.5a7.5 7.5 0 0 1 0 15z" fill="currentColor" />
          </svg>
        </button>
      </header>
      <main>
        {pages.map((page) => (
          <PageHost key={page.id} page={page} route={page === shown ? route : undefined} />
        ))}
      </main>
    </ThemeContext.Provider>
  );
}
