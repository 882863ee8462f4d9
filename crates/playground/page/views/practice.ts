// A derivation for the student to build.

import { box, button, element, inference, judgement, prose, scroller } from "../dom";
import type { Entry, Judgement, Practice } from "../protocol";

export interface Tutor {
  /** Why the entry is wrong. If it is right, the exercise moves on. */
  submit(entry: Entry): Promise<string | undefined>;
  reveal(): void;
  restart(): void;
  generate(): void;
}

const NO_RULE = "no rule fits";

export function practice(exercise: Practice, tutor: Tutor): HTMLElement[] {
  const { judgements, symbol, finished } = exercise;
  const current = judgements.find(({ state }) => state === "current");
  const ending = judgements.some(({ state }) => state === "stuck")
    ? "Finished. No rule fits, so the derivation ends here."
    : "Finished. The derivation is complete.";
  const prompt =
    current && !finished
      ? form(exercise, current, tutor)
      : element("p", { className: "finished", tabIndex: -1, id: "next-entry" }, ending);
  return [
    scroller("Your derivation", box("centred", ...tree(judgements, symbol))),
    prompt,
    actions(tutor),
  ];
}

export function actions(tutor: Tutor): HTMLElement {
  return box(
    "actions",
    button("New program", tutor.generate),
    button("Start again", tutor.restart),
  );
}

function form({ rules, symbol }: Practice, { term }: Judgement, tutor: Tutor): HTMLElement {
  const options = [...rules, NO_RULE].map((name) => new Option(name));
  const rule = element(
    "select",
    { id: "next-entry", required: true },
    new Option("", ""),
    ...options,
  );
  const result = element("input", {
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: false,
    size: 9,
  });
  const reason = element("p", { className: "reason", ariaLive: "polite" });
  rule.onchange = (): void => {
    result.disabled = rule.value === NO_RULE;
  };
  const onsubmit = async (event: SubmitEvent): Promise<void> => {
    event.preventDefault();
    const why = await tutor.submit({
      rule: result.disabled ? null : rule.value,
      result: result.value,
    });
    reason.replaceChildren(...prose(why ?? ""));
  };
  const fields = box(
    "actions",
    element("label", {}, "Rule ", rule),
    element("label", {}, symbol === ":" ? "Type " : "Value ", result),
    element("button", { className: "main" }, "Check"),
    button("Hint", tutor.reveal),
  );
  const question = element(
    "p",
    {},
    "Complete ",
    element("code", {}, judgement(`${term} ${symbol} ?`, "mark")),
  );
  return element("form", { onsubmit }, question, fields, reason);
}

/** Going backward, the premises of each judgement are the trees that are one level deeper. */
function tree(judgements: Judgement[], symbol: string): HTMLElement[] {
  const byDepth: HTMLElement[][] = [];
  for (const { depth, term, state, rule, result } of [...judgements].reverse()) {
    const text = `${term} ${symbol} ${result ?? "?"}`;
    const premises = byDepth.splice(depth + 1).flat();
    const label = state === "stuck" ? NO_RULE : (rule ?? "");
    const drawn = inference(
      premises,
      label,
      judgement(text, state === "current" ? "mark" : "span"),
    );
    drawn.classList.add(state);
    (byDepth[depth] ??= []).unshift(drawn);
  }
  return byDepth.flat();
}
