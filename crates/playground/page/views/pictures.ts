// The Derivation and Abstract syntax tabs, which show SVG images that the Rust code draws.

import { box, button, copy, element, scroller } from "../dom";
import { note } from "../outcome";
import type { Panel, RenderedDerivation } from "../protocol";

/** How far an image may be scaled to fit its box. One that is still too wide scrolls. */
const [MAX_SCALE, MIN_SCALE] = [1.45, 0.8];

export function derivation({ svg, latex }: RenderedDerivation): HTMLElement[] {
  const feedback = element("span", { className: "quiet", ariaLive: "polite" });
  const copyLatex = button("Copy LaTeX", () => void copy("LaTeX", latex, feedback));
  const buttons = [downloadButton("derivation.svg", svg), copyLatex];
  return [picture("Derivation", svg), box("actions", ...buttons, feedback)];
}

export function syntax({ picture: drawn, text }: Panel & { kind: "syntax" }): HTMLElement[] {
  const notation = element("pre", { className: "syntax" }, text);
  if ("Err" in drawn) return [note(drawn.Err), notation];
  const actions = box("actions", downloadButton("syntax.svg", drawn.Ok));
  return [picture("Syntax tree", drawn.Ok), notation, actions];
}

function picture(label: string, svg: string): HTMLElement {
  const image = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  const width = Number(image.getAttribute("width"));
  image.style.maxWidth = `${width * MAX_SCALE}px`;
  image.style.minWidth = `${width * MIN_SCALE}px`;
  return scroller(label, image);
}

function downloadButton(file: string, svg: string): HTMLElement {
  return button("Download SVG", () => {
    const href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    element("a", { href, download: file }).click();
    window.setTimeout(() => URL.revokeObjectURL(href), 10_000);
  });
}
