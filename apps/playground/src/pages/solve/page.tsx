import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { Notice } from "../../ui/controls.js";
import { asSentence, messageOf } from "../../ui/format.js";
import { useTask } from "../../work/client.js";
import type { PageProps } from "../index.js";
import { Editor } from "./editor/editor.js";
import { FileBar } from "./file-bar.js";
import { describeSize } from "./problem.js";
import { SettingsBar } from "./runs/settings-bar.js";
import { Summary } from "./runs/summary.js";
import { useRace } from "./runs/use-race.js";
import { openFile } from "./source/file.js";
import type { Setup } from "./source/link.js";
import { firstSetup, forgetLink, useDraft, useLink } from "./source/use-setup.js";
import { Tabs } from "./tabs/tabs.js";
import { useFileDrop, useSolveKey } from "./window-events.js";

export function SolvePage({ route }: PageProps): VNode {
  const [first] = useState(() => firstSetup(route));
  const [setup, setSetup] = useDraft(first.setup);
  const { source, settings } = setup;
  const [complaint, setComplaint] = useState<string>();
  /** A solve has been asked for, and waits until the text has been read. */
  const [isWanted, setWanted] = useState(first.isExample);
  const [shownMethod, setShownMethod] = useState<string>();
  const { race, isRunning, start, cancel, clear } = useRace();
  const reading = useTask("read", source);
  const problem = reading.output?.problem;

  useLayoutEffect(() => {
    if (!isWanted || reading.isPending) return;
    setWanted(false);
    if (problem) start(setup, problem);
    else setComplaint("The model cannot be solved until it can be read.");
  }, [isWanted, reading.isPending]);

  const replace = (next: Setup): void => {
    clear();
    setComplaint(undefined);
    setWanted(false);
    setSetup(next);
  };
  const edit = (part: Partial<Setup>): void => {
    forgetLink();
    setComplaint(undefined);
    setSetup({ ...setup, ...part });
  };
  const onExample = (example: Setup): void => {
    forgetLink();
    replace(example);
    setWanted(true);
  };
  const onFile = async (file: File): Promise<void> => {
    try {
      replace({ source: await openFile(file), settings });
      forgetLink();
    } catch (error) {
      setComplaint(`${file.name} could not be opened: ${messageOf(error)}`);
    }
  };
  useLink(route, replace, setComplaint);
  useSolveKey(route !== undefined, () => setWanted(true));
  const isDropping = useFileDrop(onFile);

  const run = race && (race.runs.find(({ method }) => method === shownMethod) ?? race.runs[0]);
  const failure = complaint ?? reading.error;
  const subject = race?.problem ?? problem;
  return (
    <div class={isDropping ? "solve dropping" : "solve"}>
      <h1 class="spoken">Solve a model</h1>
      <section class="card" aria-label="Model editor">
        <FileBar
          {...{ setup, onExample, onFile }}
          problem={reading.isPending ? undefined : problem}
          result={run?.result}
          onError={setComplaint}
        />
        {failure && <Notice tone="bad">{asSentence(failure)}</Notice>}
        {source.bytes && problem && <Notice>This file cannot be edited here, and only its start is shown.</Notice>}
        <Editor
          source={source}
          remarks={reading.isPending ? undefined : reading.output?.remarks}
          onChange={(text) => edit({ source: { name: source.name, text } })}
        />
        <footer aria-busy={reading.isPending}>
          <b>{source.name}</b>
          <span>{problem ? describeSize(problem) : reading.isPending && "Reading…"}</span>
        </footer>
      </section>
      <section class="card results" aria-label="Results">
        <SettingsBar settings={settings} problem={problem} onChange={(settings) => edit({ settings })}>
          <button
            type="button"
            class="primary"
            title={isRunning ? undefined : "Ctrl+Enter"}
            onClick={isRunning ? cancel : () => setWanted(true)}
          >
            {isRunning ? "Cancel" : "Solve"}
          </button>
        </SettingsBar>
        {race && race.setup.source !== source && (
          <Notice tone="warn">The model has changed since this answer. Solve it again.</Notice>
        )}
        {race && run ? (
          <Summary runs={race.runs} shown={run} onShow={setShownMethod} />
        ) : (
          <p class="summary muted">Press Solve, or Ctrl+Enter. The model stays on this device.</p>
        )}
        {subject && <Tabs subject={{ problem: subject, race, result: run?.result }} />}
      </section>
    </div>
  );
}
