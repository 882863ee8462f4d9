// The program's editor. Its colours and underlines come from the Rust code.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap } from "@codemirror/view";
import type { Label, Token } from "./protocol";

const redecorate = StateEffect.define<DecorationSet>();

const decorations = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, change) =>
    change.effects.find((effect) => effect.is(redecorate))?.value ?? old.map(change.changes),
  provide: (field) => EditorView.decorations.from(field),
});

// Left to itself, a browser takes many seconds to type over a thousand coloured tokens.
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

  constructor(parent: HTMLElement, onEdit: () => void) {
    const extensions = [
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      bracketMatching(),
      decorations,
      typeOverSelection,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) onEdit();
      }),
    ];
    this.view = new EditorView({ parent, extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  set text(text: string) {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text } });
  }

  focus(): void {
    this.view.focus();
  }

  decorate(tokens: Token[], labels: Label[]): void {
    const colours = tokens.map((token) =>
      Decoration.mark({ class: token.class }).range(token.from, token.to),
    );
    const underline = ({ text }: Label, index: number): Decoration =>
      Decoration.mark({ class: index ? "secondary" : "primary", attributes: { title: text } });
    const underlines = labels.flatMap((label, index) =>
      label.from < label.to ? [underline(label, index).range(label.from, label.to)] : [],
    );
    this.view.dispatch({
      effects: redecorate.of(Decoration.set([...colours, ...underlines], true)),
    });
  }
}
