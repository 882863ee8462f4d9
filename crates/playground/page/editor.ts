// The program editor, built on CodeMirror. The Rust code supplies its highlighting and underlines.
//
// The editor's history is the page's only one, so it also records what changes beside the text.

import {
  history,
  historyKeymap,
  invertedEffects,
  isolateHistory,
  redo,
  redoDepth,
  standardKeymap,
  undo,
  undoDepth,
} from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { plain } from "./dom";
import { underline } from "./outcome";
import type { Analysis, PageFix, Settings, StudentWork } from "./protocol";

/** An undoable change to the state outside the editor. */
export interface StateChange {
  settings: Partial<Settings>;
  progress?: StudentWork;
}

/** The owner of the state outside the editor. */
export interface EditorHost {
  /** Called after each edit, with whatever changed along with the text. */
  apply(change: StateChange): void;
  /** Returns the change that would undo `change`, which has not been applied yet. */
  inverse(change: StateChange): StateChange;
}

const stateChanged = StateEffect.define<StateChange>();

// CodeMirror's other bindings would take the browser's own, such as Alt+Left and Ctrl+U.
const KEYS = [
  ...standardKeymap,
  ...historyKeymap.filter(({ run }) => run === undo || run === redo),
];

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

export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(parent: HTMLElement, host: EditorHost) {
    this.extensions = [
      history(),
      invertedEffects.of(({ effects }) =>
        effects.flatMap((it) =>
          it.is(stateChanged) ? [stateChanged.of(host.inverse(it.value))] : [],
        ),
      ),
      keymap.of(KEYS),
      lineNumbers(),
      bracketMatching(),
      decorations,
      typeOverSelection,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
      EditorView.updateListener.of(({ docChanged, transactions }) => {
        const effects = transactions.flatMap((it) => it.effects);
        const change = effects.find((it) => it.is(stateChanged))?.value;
        if (docChanged || change) host.apply(change ?? { settings: {} });
      }),
    ];
    this.view = new EditorView({ parent });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get canUndo(): boolean {
    return undoDepth(this.view.state) > 0;
  }

  get canRedo(): boolean {
    return redoDepth(this.view.state) > 0;
  }

  undo(): void {
    undo(this.view);
  }

  redo(): void {
    redo(this.view);
  }

  /** Loads `text` and clears the undo history. The host is not told. */
  open(text: string): void {
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
  }

  /** Makes `change`, and replaces the program if `text` is given, as one undoable edit. */
  record(change: StateChange, text?: string): void {
    this.view.dispatch({
      changes: text === undefined ? [] : { from: 0, to: this.view.state.doc.length, insert: text },
      effects: stateChanged.of(change),
      annotations: isolateHistory.of("full"),
    });
  }

  /** Applies `fix` as one undoable edit, unless the text has changed from `program`. */
  applyFix(program: string, fix: PageFix): void {
    if (program !== this.text) return;
    this.view.dispatch({
      changes: fix,
      selection: { anchor: fix.from + fix.insert.length },
      annotations: isolateHistory.of("full"),
      scrollIntoView: true,
    });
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
