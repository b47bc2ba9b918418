import { useLayoutEffect, useState } from "preact/hooks";

/** An address is `#/page?query`. It is all in the fragment, so any static server will do, and sees no model. */
export interface Route {
  page: string;
  query: string;
}

function currentRoute(): Route {
  const [, page = "", query = ""] = /^#\/([^?]*)\??(.*)$/.exec(location.hash) ?? [];
  return { page, query };
}

export function useRoute(): Route {
  const [route, setRoute] = useState(currentRoute);
  useLayoutEffect(() => {
    const update = (): void => setRoute(currentRoute());
    addEventListener("hashchange", update);
    return () => removeEventListener("hashchange", update);
  }, []);
  return route;
}
