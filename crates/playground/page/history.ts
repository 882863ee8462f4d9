// The page's one undo history: a list of everything that the user did, apart from choosing a tab.
//
// It is the editor's history. Whatever an action changes outside the editor travels in the same
// transaction as its change to the text, if it has one, so the two are undone together.

import {
  history,
  historyKeymap,
  invertedEffects,
  isolateHistory,
  redo,
  undo,
} from "@codemirror/commands";
import { type Extension, StateEffect, type TransactionSpec } from "@codemirror/state";
import { EditorView, keymap, runScopeHandlers } from "@codemirror/view";
import type { MenuSettings } from "./protocol";
import type { WorkChange } from "./work";

/** Something that the user did, with what it changes outside the editor. */
export interface Action {
  /** The words that follow "Undid" or "Redid", such as "the fix". */
  name: string;
  settings?: Partial<MenuSettings>;
  work?: WorkChange;
}

export type Direction = "undo" | "redo";

/** The owner of the state outside the editor. */
export interface HistoryHost {
  /** Makes the changes in `action`. The editor's text has already changed, if `isEdit` is set. */
  apply(action: Action, isEdit: boolean, direction?: Direction): void;
  /** Returns the action that would take back `action`, which has not been applied yet. */
  inverse(action: Action): Action;
}

const TYPING: Action = { name: "the typing" };

const acted = StateEffect.define<Action>();

// CodeMirror's other history keys would take the browser's own, such as Ctrl+U.
const KEYS = historyKeymap
  .filter(({ run }) => run === undo || run === redo)
  .map((binding) => ({ ...binding, scope: "editor page" }));

export function pageHistory(host: HistoryHost): Extension {
  return [
    history({ minDepth: Infinity }),
    keymap.of(KEYS),
    invertedEffects.of(({ effects }) =>
      effects.flatMap((it) => (it.is(acted) ? [acted.of(host.inverse(it.value))] : [])),
    ),
    EditorView.updateListener.of(({ transactions }) => {
      for (const transaction of transactions) {
        const action = transaction.effects.find((it) => it.is(acted))?.value;
        const direction = (["undo", "redo"] as const).find((it) => transaction.isUserEvent(it));
        const isEdit = transaction.docChanged;
        if (action || isEdit) host.apply(action ?? TYPING, isEdit, direction);
      }
    }),
  ];
}

/** Makes a transaction into one entry of the history, which performs `action`. */
export function asEntry(action: Action): TransactionSpec {
  return { effects: acted.of(action), annotations: isolateHistory.of("full") };
}

/** Undoes or redoes if `event`, from outside the editor, is the key for it. Returns whether it is. */
export function runHistoryKey(view: EditorView, event: KeyboardEvent): boolean {
  return runScopeHandlers(view, event, "page");
}
