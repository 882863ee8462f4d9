// The Derivation tab, with buttons to download the SVG and to copy the LaTeX.

import { box, button, element } from "../dom";
import type { RenderedDerivation } from "../protocol";
import { downloadButton, picture } from "./picture";

export function derivation({ svg, latex }: RenderedDerivation): HTMLElement[] {
  const feedback = element("span", { className: "quiet", ariaLive: "polite" });
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(latex);
      feedback.textContent = "Copied.";
    } catch {
      // The clipboard may be unavailable in a frame, or on a site without HTTPS.
      const source = element("textarea", {
        value: latex,
        readOnly: true,
        ariaLabel: "LaTeX",
        rows: 6,
      });
      feedback.replaceChildren("Copy it from here:", source);
      source.focus();
      source.select();
    }
  };
  const buttons = [downloadButton("derivation.svg", svg), button("Copy LaTeX", () => void copy())];
  return [picture("Derivation", svg), box("actions", ...buttons, feedback)];
}
