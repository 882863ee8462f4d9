// The chosen view, under its tab.

import { byId, element } from "../dom";
import { note } from "../outcome";
import type { Panel, View } from "../protocol";
import { derivation } from "./derivation";
import { actions, practice, type Tutor } from "./practice";
import { rules } from "./rules";
import { steps } from "./steps";

export function showPanel(panel: Panel, view: View, tutor: Tutor): void {
  const host = byId("panel", HTMLDivElement);
  const hadFocus = host.contains(document.activeElement);
  const wayOut = view === "practice" && panel.kind !== "practice" ? [actions(tutor)] : [];
  host.replaceChildren(...contents(panel, tutor), ...wayOut);
  if (hadFocus) document.getElementById("next-entry")?.focus();

  // A wide tree starts at the judgement in hand, or else at its root.
  const scroller = host.querySelector(".scroller");
  const centre = scroller?.querySelector("mark, svg")?.getBoundingClientRect();
  if (scroller && centre) {
    const frame = scroller.getBoundingClientRect();
    scroller.scrollLeft += (centre.left + centre.right - frame.left - frame.right) / 2;
  }
}

function contents(panel: Panel, tutor: Tutor): HTMLElement[] {
  switch (panel.kind) {
    case "empty":
      return [
        element(
          "p",
          { className: "quiet" },
          "There is nothing to show until the program can be read.",
        ),
      ];
    case "refused":
      return [note(panel.why)];
    case "derivation":
      return derivation(panel.svg, panel.latex);
    case "steps":
      return steps(panel.steps);
    case "syntax":
      return [element("pre", { className: "syntax" }, panel.text)];
    case "rules":
      return rules(panel.rules);
    case "practice":
      return practice(panel, tutor);
  }
}
