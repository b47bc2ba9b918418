import { useLayoutEffect, useRef, useState } from "preact/hooks";

function useWindowEvent<Type extends keyof WindowEventMap>(
  type: Type,
  listener: (event: WindowEventMap[Type]) => void,
): void {
  const latest = useRef(listener);
  latest.current = listener;
  useLayoutEffect(() => {
    const relay = (event: WindowEventMap[Type]): void => latest.current(event);
    addEventListener(type, relay);
    return () => removeEventListener(type, relay);
  }, [type]);
}

export function useSolveKey(isActive: boolean, onPress: () => void): void {
  useWindowEvent("keydown", (event) => {
    if (!isActive || event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    onPress();
  });
}

/** Takes a file dropped anywhere in the window, and tells whether one is being held over it. */
export function useFileDrop(onFile: (file: File) => void): boolean {
  const [isHeld, setHeld] = useState(false);
  useWindowEvent("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    setHeld(true);
  });
  useWindowEvent("dragleave", ({ relatedTarget }) => {
    if (!relatedTarget) setHeld(false);
  });
  useWindowEvent("drop", (event) => {
    setHeld(false);
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    if (!location.hash.startsWith("#/solve")) location.hash = "#/solve";
    onFile(file);
  });
  return isHeld;
}
