// The language's inference rules.

import { box, inference, judgement, scroller } from "../dom";
import type { Rule } from "../protocol";

export function rules(all: Rule[]): HTMLElement[] {
  const draw = ({ name, premises, conclusion }: Rule): HTMLElement =>
    inference(
      premises.map((premise) => judgement(premise)),
      name,
      judgement(conclusion),
    );
  return [scroller("Rules", box("rules", ...all.map(draw)))];
}
