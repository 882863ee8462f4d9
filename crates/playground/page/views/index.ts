// The chosen view, under its tab.

import { byId, element } from "../dom";
import { note } from "../outcome";
import type { Panel, View } from "../protocol";
import { derivation } from "./derivation";
import { actions, ending, practice, type Tutor } from "./practice";
import { rules } from "./rules";
import { steps } from "./steps";
import { syntax } from "./syntax";

export function showPanel(panel: Panel, view: View, tutor: Tutor): void {
  const host = byId("panel", HTMLDivElement);
  const hadFocus = host.contains(document.activeElement);
  host.replaceChildren(...contents(panel, tutor), ...(view === "practice" ? [actions(tutor)] : []));
  if (hadFocus) document.getElementById("next-entry")?.focus();

  // Paper does not scroll, so there the type is made smaller until the tree fits.
  const tree = host.querySelector<HTMLElement>(".centred");
  const ems = tree && tree.offsetWidth / parseFloat(getComputedStyle(tree).fontSize);
  tree?.style.setProperty("--ems", String(ems));

  // A wide tree starts at the judgement in hand, or else at its root.
  const scroller = host.querySelector(".scroller");
  const root = scroller?.querySelector("mark, rect[rx]") ?? scroller?.querySelector("svg");
  const centre = root?.getBoundingClientRect();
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
      return derivation(panel);
    case "steps":
      return steps(panel.steps);
    case "syntax":
      return syntax(panel);
    case "rules":
      return rules(panel.rules);
    case "practice":
      return practice(panel, tutor);
    case "finished":
      return [...derivation(panel.derivation), ending(panel.stuck)];
  }
}
