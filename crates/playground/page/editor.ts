// The program editor, built on CodeMirror. The Rust code supplies its highlighting and underlines.

import {
  defaultKeymap,
  history,
  historyKeymap,
  invertedEffects,
  isolateHistory,
} from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap } from "@codemirror/view";
import { plain } from "./dom";
import type { PageFix, PageLabel, Settings, HighlightedToken } from "./protocol";

/** The settings before and after a program was loaded, recorded so that undo can restore them. */
export interface SettingsChange {
  from: Partial<Settings>;
  to: Partial<Settings>;
}

const settingsChanged = StateEffect.define<SettingsChange>();

// Undoing the load of a program also restores the settings of the previous program.
const restoreSettings = invertedEffects.of(({ effects }) =>
  effects.flatMap((it) =>
    it.is(settingsChanged) ? [settingsChanged.of({ from: it.value.to, to: it.value.from })] : [],
  ),
);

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

  /** `onEdit` is called after each edit, with any settings that changed along with the text. */
  constructor(parent: HTMLElement, onEdit: (settings: Partial<Settings>) => void) {
    this.extensions = [
      EditorState.tabSize.of(8),
      history(),
      restoreSettings,
      keymap.of([...defaultKeymap, ...historyKeymap]),
      bracketMatching(),
      decorations,
      typeOverSelection,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
      EditorView.updateListener.of(({ docChanged, transactions }) => {
        const effects = transactions.flatMap((it) => it.effects);
        const settings = effects.find((it) => it.is(settingsChanged))?.value.to;
        if (docChanged || settings) onEdit(settings ?? {});
      }),
    ];
    this.view = new EditorView({ parent });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Loads `text` and clears the undo history. This does not call `onEdit`. */
  open(text: string): void {
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
  }

  /** Replaces the program and changes the settings, as one undoable edit. */
  replace(text: string, settings: SettingsChange): void {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      effects: settingsChanged.of(settings),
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

  focus(): void {
    this.view.focus();
  }

  /** Colours `tokens`, and underlines the `labels` of an error. */
  decorate(tokens: HighlightedToken[], labels: PageLabel[]): void {
    const colours = tokens.map((token) =>
      Decoration.mark({ class: token.class }).range(token.from, token.to),
    );
    const underline = ({ text }: PageLabel, index: number): Decoration =>
      Decoration.mark({
        class: index ? "secondary" : "primary",
        attributes: { title: plain(text) },
      });
    const underlines = labels.flatMap((label, index) =>
      label.from < label.to ? [underline(label, index).range(label.from, label.to)] : [],
    );
    this.view.dispatch({
      effects: redecorate.of(Decoration.set([...colours, ...underlines], true)),
    });
  }
}
