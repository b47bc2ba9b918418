import { type Problem, type WriteFormat, writeProblem } from "@opt/all";
import type { VNode } from "preact";
import { DEFAULT_SETTINGS, encodeLink } from "./solve/source/link.js";

interface OpenInEditorProps {
  name: string;
  format: WriteFormat;
  problem(): Problem;
}

export function OpenInEditor({ name, format, problem }: OpenInEditorProps): VNode {
  const open = async (): Promise<void> => {
    const source = { name, text: writeProblem(problem(), format) };
    location.hash = await encodeLink({ source, settings: DEFAULT_SETTINGS });
  };
  return (
    <button type="button" onClick={open}>
      Open in the editor
    </button>
  );
}
