import type { VNode } from "preact";
import { useId, useState } from "preact/hooks";
import { tabs } from "./index.js";
import type { Subject } from "./tab.js";

export function Tabs({ subject }: { subject: Subject }): VNode {
  const id = useId();
  const [chosen, setChosen] = useState<string>();
  const offered = tabs.map(({ title, render }) => ({ title, view: render(subject) })).filter(({ view }) => view);
  const find = (wanted: string | undefined): number => offered.findIndex(({ title }) => title === wanted);
  const isRace = (subject.race?.runs.length ?? 0) > 1;
  const shown = find(chosen) >= 0 ? find(chosen) : isRace ? Math.max(0, find("Convergence")) : 0;

  const onKeyDown = (event: KeyboardEvent): void => {
    const target = { ArrowLeft: shown - 1, ArrowRight: shown + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const next = (target + offered.length) % offered.length;
    setChosen(offered[next].title);
    document.getElementById(`${id}-${next}`)?.focus();
  };
  return (
    <>
      <div class="tabs" role="tablist" aria-label="Views" onKeyDown={onKeyDown}>
        {offered.map(({ title }, k) => (
          <button
            type="button"
            role="tab"
            key={title}
            id={`${id}-${k}`}
            aria-selected={k === shown}
            aria-controls={id}
            tabIndex={k === shown ? 0 : -1}
            onClick={() => setChosen(title)}
          >
            {title}
          </button>
        ))}
      </div>
      <div class="panel" role="tabpanel" id={id} aria-labelledby={`${id}-${shown}`}>
        {offered[shown].view}
      </div>
    </>
  );
}
