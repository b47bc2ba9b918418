import { createContext } from "preact";
import { useEffect, useState } from "preact/hooks";
import { recall, remember } from "./storage.js";

export type Theme = "light" | "dark";

/** For what is drawn on a canvas, which must be drawn again when the theme changes. */
export const ThemeContext = createContext<Theme>("light");

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

/** The system's theme, until the user chooses another. */
export function useTheme(): [Theme, (theme: Theme) => void] {
  const [isDark, setDark] = useState(systemIsDark.matches);
  const [chosen, setChosen] = useState(() => recall("localStorage", "theme"));
  useEffect(() => {
    const update = (): void => setDark(systemIsDark.matches);
    systemIsDark.addEventListener("change", update);
    return () => systemIsDark.removeEventListener("change", update);
  }, []);
  const theme = chosen === "light" || chosen === "dark" ? chosen : isDark ? "dark" : "light";
  document.documentElement.dataset.theme = theme;
  const choose = (next: Theme): void => {
    remember("localStorage", "theme", next);
    setChosen(next);
  };
  return [theme, choose];
}

export const SERIES_COUNT = 8;

export function seriesColor(index: number): string {
  return `var(--series-${index % SERIES_COUNT})`;
}

/** A canvas knows nothing of CSS variables. */
export function resolveColor(color: string): string {
  const probe = document.body.appendChild(document.createElement("span"));
  probe.style.color = color;
  const resolved = getComputedStyle(probe).color;
  probe.remove();
  return resolved;
}
