// Renders the selected view in the panel under the tabs.

import { box, byId, element, inference, judgement, refill, scroller } from "../dom";
import { note } from "../outcome";
import type { Analysis, RuleSchema, View } from "../protocol";
import { derivation, syntax } from "./pictures";
import { finishedMessage, practice, type PracticeController, showActions } from "./practice";
import { steps } from "./steps";

/** What to scroll into view: the start of the panel, or the next question of Practice. */
export type Reveal = "panel" | "question" | null;

/**
 * What to centre in a wide tree, in order of preference: the current judgement, the one that is
 * stuck, the root of a syntax tree, or the whole picture.
 */
const CENTRES = [".current > .conclusion", "[stroke-dasharray]", "rect[rx]", "svg"];

export function showPanel(
  analysis: Analysis,
  view: View,
  controller: PracticeController,
  reveal: Reveal,
): void {
  const { panel } = analysis;
  const container = byId("view", HTMLDivElement);
  refill(container, ...contents(analysis, controller));
  showActions(view === "practice", "progress" in panel ? panel.progress : null, controller);
  fitTree(container);

  const focused = document.activeElement;
  if (focused === container || (reveal === "question" && focused?.closest("#panel")))
    document.getElementById("next-entry")?.focus({ preventScroll: true });
  const shown =
    reveal === "panel" ? byId("tabs", HTMLDivElement) : container.querySelector("form, .finished");
  if (reveal) shown?.scrollIntoView({ block: "nearest" });
}

function fitTree(container: HTMLElement): void {
  // A printed page cannot scroll, so the print styles use this width to shrink the tree to fit. It
  // is measured before the judgements may wrap, which they do only on a screen.
  const tree = container.querySelector<HTMLElement>(".centred");
  const ems = tree && tree.offsetWidth / parseFloat(getComputedStyle(tree).fontSize);
  tree?.style.setProperty("--ems", String(ems));
  tree?.classList.add("wraps");

  const scroller = container.querySelector(".scroller");
  const centre = CENTRES.map((it) => scroller?.querySelector(it))
    .find(Boolean)
    ?.getBoundingClientRect();
  if (scroller && centre) {
    const frame = scroller.getBoundingClientRect();
    scroller.scrollLeft += (centre.left + centre.right - frame.left - frame.right) / 2;
  }
}

function contents({ panel, error }: Analysis, controller: PracticeController): HTMLElement[] {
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
      return [...derivation(panel.derivation), finishedMessage(panel.stuck, error)];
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
