// The Practice tab, in which a student builds a derivation one move at a time.

import {
  box,
  button,
  byId,
  type Child,
  element,
  inference,
  judgement,
  prose,
  scroller,
} from "../dom";
import type {
  StudentEntry,
  Judgement,
  Operand,
  PageDiagnostic,
  PracticeView,
  StudentWork,
} from "../protocol";

/** The actions that the practice view needs from the page. */
export interface PracticeController {
  /**
   * Advances the exercise and resolves to `null` if `entry` is right. Otherwise it resolves to the
   * reason, or to `undefined` if the entry was not checked because the question has changed.
   */
  submit(progress: StudentWork, entry: StudentEntry): Promise<string | null | undefined>;
  hint(progress: StudentWork): void;
  restart(progress: StudentWork): void;
  generate(): void;
}

/** A question with its input fields. `entry` reads the student's answer from the fields. */
interface Prompt {
  question: HTMLElement[];
  fields: HTMLElement[];
  entry(): StudentEntry;
}

const NO_RULE = "no rule fits";

/** The forms that are filled in but not yet right, by question, so that they survive a redraw. */
const drafts = new Map<string, HTMLElement>();

export function practice(exercise: PracticeView, controller: PracticeController): HTMLElement[] {
  const { progress, judgements, definitions, symbol, question } = exercise;
  const term = judgements.find(({ state }) => state === "current")?.term;
  const goal = element("code", {}, judgement(`${term} ${symbol} ?`, "mark"));
  const prompt =
    question.kind === "choose"
      ? operandPrompt(goal, question.operands)
      : conclusionPrompt(goal, question.rules, symbol);
  const key = JSON.stringify([progress, term, question]);
  return [
    scroller("Your derivation", box("centred", ...tree(judgements, symbol))),
    ...(definitions.length ? [definitionList(definitions)] : []),
    drafts.get(key) ?? form(key, prompt, progress, controller),
  ];
}

/** Says how the exercise ended. The error is repeated, since the program may be out of sight. */
export function finishedMessage(stuck: boolean, error: PageDiagnostic | null): HTMLElement {
  const text = stuck
    ? "Finished. No rule fits, so the derivation ends here."
    : "Finished. The derivation is complete.";
  const reason = stuck && error ? [element("b", {}, "error: "), ...prose(error.text)] : [];
  return element(
    "div",
    { className: "finished", tabIndex: -1, id: "next-entry" },
    element("p", {}, text),
    ...(reason.length ? [element("p", { className: "reason" }, ...reason)] : []),
  );
}

/** Updates the buttons under the exercise. They are never redrawn, so that they keep the focus. */
export function showActions(
  isShown: boolean,
  progress: StudentWork | null,
  controller: PracticeController,
): void {
  byId("practice-actions", HTMLDivElement).hidden = !isShown;
  byId("generate", HTMLButtonElement).onclick = (): void => controller.generate();
  const restart = byId("restart", HTMLButtonElement);
  restart.ariaDisabled = String(!progress?.moves);
  restart.onclick = (): void => {
    if (!progress?.moves) return;
    drafts.clear();
    controller.restart(progress);
  };
}

/** Builds the answer form. It is never really submitted, since a sandbox may forbid that. */
function form(
  key: string,
  { question, fields, entry }: Prompt,
  progress: StudentWork,
  controller: PracticeController,
): HTMLElement {
  const reason = element("p", { className: "reason", ariaLive: "polite" });
  const submit = async (): Promise<void> => {
    if (!formElement.reportValidity()) return;
    const submitted = entry();
    const why = await controller.submit(progress, submitted);
    if (why === null) drafts.delete(key);
    if (!why || JSON.stringify(submitted) !== JSON.stringify(entry())) return;
    reason.replaceChildren(...prose(why));
    reason.scrollIntoView({ block: "nearest" });
  };
  const check = button("Check", () => void submit());
  check.className = "main";
  const hint = button("Hint", () => {
    drafts.delete(key);
    controller.hint(progress);
  });
  const formElement = element(
    "form",
    {},
    ...question,
    box("actions", ...fields, check, hint),
    reason,
  );
  formElement.oninput = (): void => {
    drafts.set(key, formElement);
    reason.replaceChildren();
  };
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

function definitionList(definitions: string[]): HTMLElement {
  const lines = definitions.map((it) => element("li", {}, element("code", {}, it)));
  return box("definitions", element("span", {}, "where"), element("ul", {}, ...lines));
}

/**
 * Builds the nested proof tree from `judgements`, which are in pre-order. In reverse order, a
 * judgement's premises are the finished trees that are one level deeper.
 */
function tree(judgements: Judgement[], symbol: string): HTMLElement[] {
  const byDepth: HTMLElement[][] = [];
  for (const { depth, term, state, rule, result, conditions } of [...judgements].reverse()) {
    const text = `${term} ${symbol} ${result ?? "?"}`;
    const premises = byDepth.splice(depth + 1).flat();
    const drawn = inference(
      [...premises, ...conditions.map((it) => box("condition", it))],
      rule ?? "",
      judgement(text, state === "current" ? "mark" : "span"),
    );
    drawn.classList.add(state);
    (byDepth[depth] ??= []).unshift(drawn);
  }
  return byDepth.flat();
}
