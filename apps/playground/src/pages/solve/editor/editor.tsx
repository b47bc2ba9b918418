import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { highlightSelectionMatches, searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type Text } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, keymap, lineNumbers, placeholder } from "@codemirror/view";
import type { VNode } from "preact";
import { useContext, useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { ThemeContext } from "../../../app/theme.js";
import { asSentence } from "../../../ui/format.js";
import type { Remark, Source } from "../source/read.js";
import { highlightStyle, languageOf } from "./languages.js";

interface EditorProps {
  source: Source;
  /** Undefined while the source is being read. */
  remarks: readonly Remark[] | undefined;
  onChange(text: string): void;
}

/** Marks the word at the remark's column, or else its whole line. */
function locate(doc: Text, { severity, message, line, column }: Remark): Diagnostic[] {
  if (line === undefined || line > doc.lines + 1) return [];
  const { from, to, text } = doc.line(Math.min(line, doc.lines));
  if (column === undefined) return [{ from, to, severity, message }];
  const start = Math.min(column - 1, text.length);
  const length = text.slice(start).search(/\s|$/);
  return [{ from: from + start, to: from + start + length, severity, message }];
}

const appearance = new Compartment();
/** The page takes Mod-Enter, to solve. Tab is left alone, so that the keyboard can leave the editor. */
const KEYS = [...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap].filter(
  ({ key }) => key !== "Mod-Enter",
);

export function Editor({ source, remarks, onChange }: EditorProps): VNode {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  /** The text that the editor holds, to tell its own changes from a newly opened model. */
  const held = useRef<string>(null);
  const report = useRef(onChange);
  report.current = onChange;
  const isDark = useContext(ThemeContext) === "dark";
  const language = languageOf(source.text);
  const isReadOnly = source.bytes !== undefined;
  const variable = [language, EditorView.darkTheme.of(isDark), EditorState.readOnly.of(isReadOnly)];

  useLayoutEffect(() => {
    view.current = new EditorView({ parent: host.current as HTMLElement });
    return () => view.current?.destroy();
  }, []);

  useLayoutEffect(() => {
    if (held.current === source.text) return;
    held.current = source.text;
    const extensions = [
      appearance.of(variable),
      lineNumbers(),
      highlightActiveLineGutter(),
      highlightSelectionMatches(),
      history(),
      syntaxHighlighting(highlightStyle),
      keymap.of(KEYS),
      placeholder("Type a model, or drop an LP, MPS, CBF, SDPA or JSON file."),
      EditorView.contentAttributes.of({ "aria-label": "Model" }),
      // A dropped file replaces the model, which the page sees to.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (!docChanged) return;
        held.current = state.doc.toString();
        report.current(held.current);
      }),
    ];
    view.current?.setState(EditorState.create({ doc: source.text, extensions }));
    view.current?.scrollDOM.scrollTo(0, 0);
  }, [source]);

  useEffect(
    () => view.current?.dispatch({ effects: appearance.reconfigure(variable) }),
    [language, isDark, isReadOnly],
  );

  useEffect(() => {
    if (!view.current || !remarks) return;
    const { state } = view.current;
    const diagnostics = remarks.flatMap((remark) => locate(state.doc, remark));
    view.current.dispatch(setDiagnostics(state, diagnostics));
  }, [remarks]);

  const goTo = (remark: Remark): void => {
    if (!view.current) return;
    const [place] = locate(view.current.state.doc, remark);
    if (place) view.current.dispatch({ selection: { anchor: place.from }, scrollIntoView: true });
    view.current.focus();
  };
  // The last remarks stay while the next are awaited, so that the list does not flicker with each key.
  const listed = useRef<readonly Remark[]>([]);
  listed.current = remarks ?? listed.current;
  return (
    <>
      <div class="editor" ref={host} />
      <div class="remarks" aria-live="polite">
        {source.text === "" && !isReadOnly
          ? undefined
          : listed.current.map((remark) => (
              <button type="button" key={remark.message} class={remark.severity} onClick={() => goTo(remark)}>
                {asSentence(remark.message)}
              </button>
            ))}
      </div>
    </>
  );
}
