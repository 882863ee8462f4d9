// Renders the selected view in the panel under the tabs.

import { box, byId, element, inference, judgement, scroller } from "../dom";
import { note } from "../outcome";
import type { Panel, RuleSchema, View } from "../protocol";
import { derivation, syntax } from "./pictures";
import { actions, finishedMessage, practice, type PracticeController } from "./practice";
import { steps } from "./steps";

export function showPanel(
  panel: Panel,
  view: View,
  controller: PracticeController,
  afterMove: boolean,
): void {
  const container = byId("panel", HTMLDivElement);
  const hadFocus = container.contains(document.activeElement);
  container.replaceChildren(
    ...contents(panel, controller),
    ...(view === "practice"
      ? [actions("progress" in panel ? panel.progress : null, controller)]
      : []),
  );
  if (hadFocus) document.getElementById("next-entry")?.focus();
  if (afterMove) container.querySelector("form, .finished")?.scrollIntoView({ block: "nearest" });

  // A printed page cannot scroll, so the print styles use this width to shrink the tree to fit.
  const tree = container.querySelector<HTMLElement>(".centred");
  const ems = tree && tree.offsetWidth / parseFloat(getComputedStyle(tree).fontSize);
  tree?.style.setProperty("--ems", String(ems));

  // Scroll a wide tree to centre the current judgement, or the root if there is none.
  const scroller = container.querySelector(".scroller");
  const root = scroller?.querySelector("mark, rect[rx]") ?? scroller?.querySelector("svg");
  const centre = root?.getBoundingClientRect();
  if (scroller && centre) {
    const frame = scroller.getBoundingClientRect();
    scroller.scrollLeft += (centre.left + centre.right - frame.left - frame.right) / 2;
  }
}

function contents(panel: Panel, controller: PracticeController): HTMLElement[] {
  switch (panel.kind) {
    case "empty":
      return [
        element(
          "p",
          { className: "quiet" },
          "There is nothing to show until the syntax error is corrected.",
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
      return practice(panel, controller);
    case "finished":
      return [...derivation(panel.derivation), finishedMessage(panel.stuck)];
  }
}

function rules(all: RuleSchema[]): HTMLElement[] {
  const draw = ({ name, premises, conclusion }: RuleSchema): HTMLElement =>
    inference(
      premises.map((premise) => judgement(premise)),
      name,
      judgement(conclusion),
    );
  return [scroller("Rules", box("rules", ...all.map(draw)))];
}
