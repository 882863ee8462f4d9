// Displays an SVG image from the Rust code, and offers it for download.

import { button, element, scroller } from "../dom";

/** How far an image may be scaled to fit its box. One that is still too wide scrolls. */
const [MAX_SCALE, MIN_SCALE] = [1.45, 0.8];

export function picture(label: string, svg: string): HTMLElement {
  const image = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  const width = Number(image.getAttribute("width"));
  image.style.maxWidth = `${width * MAX_SCALE}px`;
  image.style.minWidth = `${width * MIN_SCALE}px`;
  return scroller(label, image);
}

export function downloadButton(file: string, svg: string): HTMLElement {
  return button("Download SVG", () => {
    const href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    element("a", { href, download: file }).click();
    window.setTimeout(() => URL.revokeObjectURL(href), 10_000);
  });
}
