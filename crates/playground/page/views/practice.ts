// The Practice tab, in which a student builds a derivation one move at a time.

import { box, button, type Child, element, inference, judgement, prose, scroller } from "../dom";
import type { StudentEntry, Judgement, Operand, PracticeView, StudentWork } from "../protocol";

/** The actions that the practice view needs from the page. */
export interface PracticeController {
  /** Advances the exercise if `entry` is right, and otherwise resolves to the reason. */
  submit(progress: StudentWork, entry: StudentEntry): Promise<string | undefined>;
  advance(progress: StudentWork): void;
  restart(progress: StudentWork): void;
  generate(): void;
  readonly canUndo: boolean;
  undo(): void;
}

/** A question with its input fields. `entry` reads the student's answer from the fields. */
interface Prompt {
  question: HTMLElement[];
  fields: HTMLElement[];
  entry(): StudentEntry;
}

const NO_RULE = "no rule fits";

export function practice(exercise: PracticeView, controller: PracticeController): HTMLElement[] {
  const { progress, judgements, symbol, question } = exercise;
  const term = judgements.find(({ state }) => state === "current")?.term;
  const goal = element("code", {}, judgement(`${term} ${symbol} ?`, "mark"));
  const prompt =
    question.kind === "choose"
      ? operandPrompt(goal, question.operands)
      : conclusionPrompt(goal, question.rules, symbol);
  return [
    scroller("Your derivation", box("centred", ...tree(judgements, symbol))),
    form(prompt, progress, controller),
  ];
}

export function finishedMessage(stuck: boolean): HTMLElement {
  const text = stuck
    ? "Finished. No rule fits, so the derivation ends here."
    : "Finished. The derivation is complete.";
  return element("p", { className: "finished", tabIndex: -1, id: "next-entry" }, text);
}

export function actions(progress: StudentWork | null, controller: PracticeController): HTMLElement {
  const restart = button("Start again", () => progress?.moves && controller.restart(progress));
  // On a phone, the Undo button above the program is out of sight from here.
  const undo = button("Undo", () => controller.undo());
  restart.ariaDisabled = String(!progress?.moves);
  undo.ariaDisabled = String(!controller.canUndo);
  return box(
    "actions",
    button("New program", () => controller.generate()),
    restart,
    undo,
  );
}

/** Builds the answer form. It is never really submitted, since a sandbox may forbid that. */
function form(
  { question, fields, entry }: Prompt,
  progress: StudentWork,
  controller: PracticeController,
): HTMLElement {
  const reason = element("p", { className: "reason", ariaLive: "polite" });
  const submit = async (): Promise<void> => {
    if (!formElement.reportValidity()) return;
    const why = await controller.submit(progress, entry());
    reason.replaceChildren(...prose(why ?? ""));
    if (why) reason.scrollIntoView({ block: "nearest" });
  };
  const check = button("Check", () => void submit());
  check.className = "main";
  const hint = button("Hint", () => controller.advance(progress));
  const formElement = element(
    "form",
    {},
    ...question,
    box("actions", ...fields, check, hint),
    reason,
  );
  formElement.onkeydown = (event): void => {
    if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    void submit();
  };
  return formElement;
}

function operandPrompt(goal: HTMLElement, operands: Operand[]): Prompt {
  let chosen: number | null = null;
  const option = (position: number | null, ...text: Child[]): HTMLElement => {
    const radio = element("input", { type: "radio", name: "operand", required: true });
    if (position === operands[0]?.position) radio.id = "next-entry";
    radio.onchange = (): void => {
      chosen = position;
    };
    return element("label", {}, radio, " ", ...text);
  };
  const options = element(
    "fieldset",
    {},
    element("legend", {}, "Which operand is evaluated next in ", goal),
    ...operands.map(({ position, name, term }) =>
      option(position, `${name}: `, element("code", {}, term)),
    ),
    option(null, "None"),
  );
  return { question: [options], fields: [], entry: () => ({ kind: "choose", position: chosen }) };
}

function conclusionPrompt(goal: HTMLElement, rules: string[], symbol: string): Prompt {
  const options = ["", ...rules, NO_RULE].map((name) => new Option(name));
  const rule = element("select", { id: "next-entry", required: true }, ...options);
  const result = element("input", {
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: false,
    size: 9,
  });
  rule.onchange = (): void => {
    result.disabled = rule.value === NO_RULE;
  };
  return {
    question: [element("p", {}, "Complete ", goal)],
    fields: [
      element("label", {}, "Rule ", rule),
      element("label", {}, symbol === ":" ? "Type " : "Value ", result),
    ],
    entry: () => ({
      kind: "conclude",
      rule: result.disabled ? null : rule.value,
      result: result.value,
    }),
  };
}

/**
 * Builds the nested proof tree from `judgements`, which are in pre-order. In reverse order, a
 * judgement's premises are the finished trees that are one level deeper.
 */
function tree(judgements: Judgement[], symbol: string): HTMLElement[] {
  const byDepth: HTMLElement[][] = [];
  for (const { depth, term, state, rule, result } of [...judgements].reverse()) {
    const text = `${term} ${symbol} ${result ?? "?"}`;
    const premises = byDepth.splice(depth + 1).flat();
    const drawn = inference(
      premises,
      rule ?? "",
      judgement(text, state === "current" ? "mark" : "span"),
    );
    drawn.classList.add(state);
    (byDepth[depth] ??= []).unshift(drawn);
  }
  return byDepth.flat();
}
