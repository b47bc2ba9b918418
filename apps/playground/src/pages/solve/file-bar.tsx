import { type CanonicalProblem, type Result, type WriteFormat, writeResult } from "@opt/all";
import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { Menu, type MenuItem } from "../../ui/controls.js";
import { download } from "../../ui/download.js";
import { messageOf } from "../../ui/format.js";
import { runTask } from "../../work/client.js";
import { examples } from "./source/examples.js";
import { encodeLink, type Setup } from "./source/link.js";

interface FileBarProps {
  setup: Setup;
  problem: CanonicalProblem | undefined;
  result: Result | undefined;
  onExample(setup: Setup): void;
  onFile(file: File): void;
  onError(message: string): void;
}

const EXTENSIONS: readonly (readonly [WriteFormat, string])[] = [
  ["lp", "lp"],
  ["mps", "mps"],
  ["cbf", "cbf"],
  ["sdpa", "dat-s"],
  ["json", "json"],
];

export function FileBar({ setup, problem, result, onExample, onFile, onError }: FileBarProps): VNode {
  const picker = useRef<HTMLInputElement>(null);
  const [shared, setShared] = useState<{ setup: Setup; label: string }>();
  const { name, text, bytes } = setup.source;
  const stem = name.replace(/(\.[\w-]+)?(\.gz)?$/i, "") || "model";
  const fail = (error: unknown): void => onError(messageOf(error));

  const downloads: MenuItem[] = [];
  if (result) {
    downloads.push({
      label: "Result",
      hint: "JSON, with its certificate",
      onChoose: () => download(`${stem}.result.json`, writeResult(result)),
    });
  }
  for (const [format, extension] of problem ? EXTENSIONS : []) {
    const write = async (): Promise<void> =>
      download(`${stem}.${extension}`, await runTask("write", { problem: problem as CanonicalProblem, format }));
    downloads.push({ label: `Model as ${format.toUpperCase()}`, onChoose: () => write().catch(fail) });
  }
  // A link chooses the name, so it must not choose an extension that the system would run.
  const extension = /\.(lp|[mq]ps|cbf|dat-s|sdpa|json)$/i.exec(name)?.[0] ?? ".txt";
  if (!bytes) downloads.push({ label: "Model as typed", onChoose: () => download(stem + extension, text) });

  const share = async (): Promise<void> => {
    history.replaceState(null, "", await encodeLink(setup));
    try {
      await navigator.clipboard.writeText(location.href);
      setShared({ setup, label: "Link copied" });
    } catch {
      setShared({ setup, label: "Link is in the address bar" });
    }
  };
  return (
    <div class="bar">
      <Menu
        label="Examples"
        items={examples.map(({ title, hint, create }) => ({ label: title, hint, onChoose: () => onExample(create()) }))}
      />
      <button type="button" onClick={() => picker.current?.click()}>
        Open
      </button>
      <input
        type="file"
        hidden
        ref={picker}
        onChange={({ currentTarget }) => {
          if (currentTarget.files?.[0]) onFile(currentTarget.files[0]);
          currentTarget.value = "";
        }}
      />
      <Menu label="Download" items={downloads} />
      <button type="button" class="push" aria-live="polite" onClick={() => share().catch(fail)}>
        {shared?.setup === setup ? shared.label : "Copy link"}
      </button>
    </div>
  );
}
