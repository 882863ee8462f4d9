// The Derivation and Abstract syntax tabs, which show SVG images that the Rust code draws.

import { box, button, copy, element, judgement, scroller } from "../dom";
import { note } from "../outcome";
import type { Panel, RenderedDerivation } from "../protocol";

/** How far an image may be scaled to fit its box. One that is still too wide scrolls. */
const [MAX_SCALE, MIN_SCALE] = [1.45, 0.8];

export function derivation({ svg, latex }: RenderedDerivation): HTMLElement[] {
  const feedback = element("span", { className: "quiet", ariaLive: "polite" });
  const copyLatex = button("Copy LaTeX", () => void copy("LaTeX", latex, feedback));
  const buttons = [downloadButton("derivation.svg", svg), copyLatex];
  const image = picture(svg);
  // The title has the conclusion, which as text can wrap where the picture is cut off.
  const title = image.querySelector("title")?.textContent ?? "";
  const caption = element("p", { className: "caption" }, judgement(title));
  return [scroller("Derivation", image, caption), box("actions", ...buttons, feedback)];
}

export function syntax({ picture: drawn, text }: Panel & { kind: "syntax" }): HTMLElement[] {
  const notation = element("pre", { className: "syntax" }, text);
  if ("Err" in drawn) return [note(drawn.Err), notation];
  const actions = box("actions", downloadButton("syntax.svg", drawn.Ok));
  return [scroller("Syntax tree", picture(drawn.Ok)), notation, actions];
}

function picture(svg: string): HTMLElement {
  const image = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  const width = Number(image.getAttribute("width"));
  image.style.maxWidth = `${width * MAX_SCALE}px`;
  image.style.minWidth = `${width * MIN_SCALE}px`;
  return image;
}

function downloadButton(file: string, svg: string): HTMLElement {
  return button("Download SVG", () => {
    const href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    element("a", { href, download: file }).click();
    window.setTimeout(() => URL.revokeObjectURL(href), 10_000);
  });
}
