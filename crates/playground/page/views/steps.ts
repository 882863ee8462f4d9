// The Steps tab, which shows the reductions one at a time.

import { box, button, element, onArrowKeys } from "../dom";
import type { StepWithRedex } from "../protocol";

/** The number of earlier steps that stay visible above the current one. */
const MAX_EARLIER_STEPS = 6;

/** The step that was last shown, and of which steps, so that a look at another tab keeps it. */
let place = { of: "", shown: 0 };

export function steps(all: StepWithRedex[]): HTMLElement[] {
  const last = all.length - 1;
  const of = JSON.stringify([all[0], all[last], last]);
  if (of !== place.of) place = { of, shown: 0 };
  const list = element("ol", { className: "steps" });
  const count = element("span", { className: "quiet", ariaLive: "polite" });
  const draw = (): void => {
    const { shown } = place;
    const first = Math.max(0, shown - MAX_EARLIER_STEPS);
    list.replaceChildren(...all.slice(first, shown + 1).map((it, at) => row(it, first + at)));
    count.textContent = `Step ${shown} of ${last}`;
    // `ariaDisabled` is used because a button with `disabled` would lose the keyboard focus.
    back.ariaDisabled = String(shown === 0);
    forward.ariaDisabled = String(shown === last);
  };
  const go = (to: number): void => {
    place.shown = Math.max(0, Math.min(to, last));
    draw();
    // By the next frame, the page has scrolled to hold the buttons still, which may be enough.
    requestAnimationFrame(() => list.lastElementChild?.scrollIntoView({ block: "nearest" }));
  };
  const back = button("Back", () => go(place.shown - 1));
  const forward = button("Forward", () => go(place.shown + 1));
  back.className = forward.className = "repeats";
  const actions = box("actions", back, forward, count);
  onArrowKeys(actions, last, () => place.shown, go);
  draw();
  return [box("stepper", actions, list)];
}

function row({ before, redex, after, rule }: StepWithRedex, number: number): HTMLElement {
  const term = element("code", {}, before, ...(redex ? [element("mark", {}, redex)] : []), after);
  return element(
    "li",
    {},
    element("span", { className: "step-number" }, `Step ${number}`),
    box("step", term, " ", element("span", { className: "label" }, rule ?? "a value")),
  );
}
