// The program editor, built on CodeMirror. The Rust code supplies its highlighting and underlines.

import { redo, redoDepth, standardKeymap, undo, undoDepth } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { plain } from "./dom";
import {
  type Action,
  asEntry,
  type Direction,
  type HistoryHost,
  pageHistory,
  runHistoryKey,
} from "./history";
import { underline } from "./outcome";
import type { Analysis, PageFix } from "./protocol";

const redecorate = StateEffect.define<DecorationSet>();

const decorations = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, change) =>
    change.effects.find((effect) => effect.is(redecorate))?.value ?? old.map(change.changes),
  provide: (field) => EditorView.decorations.from(field),
});

// A browser's default handling takes many seconds to replace a thousand highlighted tokens.
const typeOverSelection = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view): boolean {
    if (inputType !== "insertText" || data === null || view.state.selection.main.empty)
      return false;
    view.dispatch(view.state.replaceSelection(data), {
      userEvent: "input.type",
      scrollIntoView: true,
    });
    return true;
  },
});

// Undo scrolls to the cursor. If it was pressed elsewhere, the page must stay where it is.
const scrollOnlyItself = EditorView.scrollHandler.of((view, { head }) => {
  if (view.hasFocus) return false;
  view.scrollDOM.scrollTop = view.lineBlockAt(head).top - view.scrollDOM.clientHeight / 2;
  return true;
});

export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(parent: HTMLElement, host: HistoryHost) {
    this.extensions = [
      pageHistory(host),
      // CodeMirror's other bindings would take the browser's own, such as Alt+Left.
      keymap.of(standardKeymap),
      lineNumbers(),
      bracketMatching(),
      decorations,
      typeOverSelection,
      scrollOnlyItself,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
    ];
    this.view = new EditorView({ parent });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  can(direction: Direction): boolean {
    return (direction === "undo" ? undoDepth : redoDepth)(this.view.state) > 0;
  }

  undo(): void {
    undo(this.view);
  }

  redo(): void {
    redo(this.view);
  }

  runHistoryKey(event: KeyboardEvent): boolean {
    return runHistoryKey(this.view, event);
  }

  /** Loads `text` and clears the undo history. The host is not told. */
  open(text: string): void {
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
  }

  /** Performs `action`, and replaces the program if `text` is given, as one undoable step. */
  record(action: Action, text?: string): void {
    this.view.dispatch({
      changes: text === undefined ? [] : { from: 0, to: this.view.state.doc.length, insert: text },
      ...asEntry(action),
    });
  }

  /** Applies `fix` as one undoable edit, unless the text has changed from `program`. */
  applyFix(program: string, fix: PageFix): void {
    if (program !== this.text) return;
    this.view.dispatch({
      changes: fix,
      selection: { anchor: fix.from + fix.insert.length },
      scrollIntoView: true,
      ...asEntry({ name: "the fix" }),
    });
    this.view.dom.scrollIntoView({ block: "nearest" });
    this.focus();
  }

  /** Takes the focus, except on a touch screen, whose keyboard would then cover the result. */
  focus(): void {
    if (!matchMedia("(pointer: coarse)").matches) this.view.focus();
  }

  /** Colours the tokens, and underlines the labels of the error and the warnings. */
  decorate({ tokens, error, warnings }: Analysis): void {
    const colours = tokens.map((token) =>
      Decoration.mark({ class: token.class }).range(token.from, token.to),
    );
    const underlines = [...(error ? [error] : []), ...warnings].flatMap((diagnostic) =>
      diagnostic.labels.flatMap(({ from, to, text }, index) => {
        const mark = { class: underline(diagnostic, index), attributes: { title: plain(text) } };
        return from < to ? [Decoration.mark(mark).range(from, to)] : [];
      }),
    );
    this.view.dispatch({
      effects: redecorate.of(Decoration.set([...colours, ...underlines], true)),
    });
  }
}
