type Store = "localStorage" | "sessionStorage";

// A browser may refuse storage, or run out of it. The page then works as before, and only forgets.

export function recall(store: Store, key: string): string | undefined {
  try {
    return window[store].getItem(`opt-${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(store: Store, key: string, value: string | undefined): void {
  try {
    window[store].removeItem(`opt-${key}`);
    if (value !== undefined) window[store].setItem(`opt-${key}`, value);
  } catch {
    return;
  }
}
