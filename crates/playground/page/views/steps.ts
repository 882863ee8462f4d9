// The Steps tab, which shows the reductions one at a time.

import { box, button, element, onArrowKeys } from "../dom";
import type { StepWithRedex } from "../protocol";

/** The number of earlier steps that stay visible above the current one. */
const MAX_EARLIER_STEPS = 6;

export function steps(all: StepWithRedex[]): HTMLElement[] {
  const last = all.length - 1;
  let shown = 0;
  const list = element("ol", { className: "steps" });
  const count = element("span", { className: "quiet", ariaLive: "polite" });
  const go = (to: number): void => {
    shown = Math.max(0, Math.min(to, last));
    list.start = Math.max(0, shown - MAX_EARLIER_STEPS);
    list.replaceChildren(...all.slice(list.start, shown + 1).map(row));
    count.textContent = `Step ${shown} of ${last}`;
    // `ariaDisabled` is used because a button with `disabled` would lose the keyboard focus.
    back.ariaDisabled = String(shown === 0);
    forward.ariaDisabled = String(shown === last);
  };
  const back = button("Back", () => go(shown - 1));
  const forward = button("Forward", () => go(shown + 1));
  back.className = forward.className = "repeats";
  const actions = box("actions", back, forward, count);
  onArrowKeys(actions, last, () => shown, go);
  go(0);
  return [actions, list];
}

function row({ before, redex, after, rule }: StepWithRedex): HTMLElement {
  const term = element("code", {}, before, ...(redex ? [element("mark", {}, redex)] : []), after);
  return element("li", {}, term, " ", element("span", { className: "label" }, rule ?? "a value"));
}
