// The Abstract syntax tab, which shows the tree as a diagram and in the course notes' notation.

import { box, element } from "../dom";
import { note } from "../outcome";
import type { Panel } from "../protocol";
import { downloadButton, picture } from "./picture";

export function syntax({ picture: drawn, text }: Panel & { kind: "syntax" }): HTMLElement[] {
  const notation = element("pre", { className: "syntax" }, text);
  if ("Err" in drawn) return [note(drawn.Err), notation];
  const actions = box("actions", downloadButton("syntax.svg", drawn.Ok));
  return [picture("Syntax tree", drawn.Ok), notation, actions];
}
