// The ways to undo and redo, which are two pairs of buttons and the usual keys, and the message
// that says what they changed.

import { button, byId, type Child, element } from "./dom";
import type { Editor } from "./editor";
import type { Direction } from "./history";
import type { MenuSettings } from "./protocol";

/** What an undo or a redo has changed. */
export interface UndoReport {
  direction: Direction;
  /** The name of the action. */
  name: string;
  /** The settings that have changed, with their new values. */
  settings: Partial<MenuSettings>;
  /** The new program, if it has changed. */
  program: string | null;
  hasChangedWork: boolean;
}

const WORDS = { undo: ["Undo", "Undid"], redo: ["Redo", "Redid"] } as const;

const SETTING_WORDS: Record<keyof MenuSettings, string> = {
  lang: "Language is now",
  integers: "Integers is now",
  precedence: "Precedence is now",
  truthiness: "Truthiness is now",
  of: "Derivations are now of the",
};

/** Matches the part of a program that a message quotes. */
const QUOTED_PART = /^.{0,28}/u;

export class UndoControls {
  private readonly buttons: [Direction, HTMLButtonElement][] = [];
  private readonly programFeedback: HTMLElement = byId("feedback", HTMLDivElement);
  private readonly practiceFeedback: HTMLElement = byId("practice-feedback", HTMLDivElement);
  /** Where to report, while an undo or a redo runs that was asked for far from the program. */
  private farFeedback: HTMLElement | null = null;

  constructor(private readonly editor: Editor) {
    for (const direction of ["undo", "redo"] as const) {
      const run = (): void => editor[direction]();
      const nearProgram = byId(direction, HTMLButtonElement);
      nearProgram.onclick = run;
      const inPractice = button(WORDS[direction][0], () =>
        this.reportIn(this.practiceFeedback, run),
      );
      inPractice.className = "repeats";
      byId("practice-history", HTMLSpanElement).append(inPractice);
      this.buttons.push([direction, nearProgram], [direction, inPractice]);
    }
    addEventListener("keydown", (event) => this.onKey(event));
  }

  /** Enables the buttons that have something to do, and clears the last message. */
  refresh(): void {
    for (const [direction, it] of this.buttons)
      it.ariaDisabled = String(!this.editor.can(direction));
    this.programFeedback.replaceChildren();
    this.practiceFeedback.replaceChildren();
  }

  /** Says what has changed, unless that is only the program and the user is looking at it. */
  report({ direction, name, settings, program, hasChangedWork }: UndoReport): void {
    const changes = (Object.entries(settings) as [keyof MenuSettings, string][]).map(
      ([key, value]) => sentence(SETTING_WORDS[key], element("code", {}, value)),
    );
    if (!this.farFeedback && !changes.length && !hasChangedWork) return;
    if (this.farFeedback && program !== null)
      changes.push(sentence("The program is now", quote(program)));
    const feedback = this.farFeedback ?? this.programFeedback;
    feedback.replaceChildren(`${WORDS[direction][1]} ${name}.`, ...changes.flat());
  }

  private onKey(event: KeyboardEvent): void {
    const { target } = event;
    // The editor handles its own keys, and a field with text in it has its own history.
    const isField = target instanceof HTMLInputElement && target.type === "text" && target.value;
    if (event.defaultPrevented || isField) return;
    const isInPractice =
      this.practiceFeedback.offsetParent && document.activeElement?.closest("#views");
    const feedback = isInPractice ? this.practiceFeedback : this.programFeedback;
    this.reportIn(feedback, () => {
      if (!this.editor.runHistoryKey(event)) return;
      event.preventDefault();
      if (feedback.hasChildNodes()) feedback.scrollIntoView({ block: "nearest" });
    });
  }

  private reportIn(feedback: HTMLElement, run: () => void): void {
    this.farFeedback = feedback;
    run();
    this.farFeedback = null;
  }
}

function sentence(start: string, end: Child): Child[] {
  return [` ${start} `, end, "."];
}

function quote(program: string): Child {
  const line = program.trim().replace(/\s+/g, " ");
  const start = QUOTED_PART.exec(line)?.[0] ?? "";
  return line ? element("code", {}, start === line ? line : `${start}…`) : "empty";
}
