// The Rules tab, which lists the language's inference rules.

import { box, inference, judgement, scroller } from "../dom";
import type { RuleSchema } from "../protocol";

export function rules(all: RuleSchema[]): HTMLElement[] {
  const draw = ({ name, premises, conclusion }: RuleSchema): HTMLElement =>
    inference(
      premises.map((premise) => judgement(premise)),
      name,
      judgement(conclusion),
    );
  return [scroller("Rules", box("rules", ...all.map(draw)))];
}
