// The derivation, to look at, to download and to copy.

import { box, button, element, scroller } from "../dom";

/** How far the picture may grow or shrink to fit, before it scrolls. */
const [LARGEST, SMALLEST] = [1.45, 0.8];

export function derivation(svg: string, latex: string): HTMLElement[] {
  const picture = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  const width = Number(picture.getAttribute("width"));
  picture.style.maxWidth = `${width * LARGEST}px`;
  picture.style.minWidth = `${width * SMALLEST}px`;

  const said = element("span", { className: "quiet", ariaLive: "polite" });
  const actions = box(
    "actions",
    button("Download SVG", () => download(svg)),
  );
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(latex);
      said.textContent = "Copied.";
    } catch {
      // A frame, or a site without HTTPS, may have no clipboard.
      const source = element("textarea", {
        value: latex,
        readOnly: true,
        ariaLabel: "LaTeX",
        rows: 6,
      });
      said.replaceChildren("Copy it from here:", source);
      source.focus();
      source.select();
    }
  };
  actions.append(
    button("Copy LaTeX", () => void copy()),
    said,
  );
  return [scroller("Derivation", picture), actions];
}

function download(svg: string): void {
  const href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  element("a", { href, download: "derivation.svg" }).click();
  window.setTimeout(() => URL.revokeObjectURL(href), 10_000);
}
