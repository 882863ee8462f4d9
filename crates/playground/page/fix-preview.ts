// Draws a fix as the numbered lines before and after it, with the change marked.

import { box, element, scroller } from "./dom";
import type { PageLine, PagePreview } from "./protocol";

export function fixPreview({ before, after }: PagePreview): HTMLElement {
  return box(
    "fix-preview",
    element("span", {}, "before"),
    scroller("Before the fix", ...rows(before, "del")),
    element("span", {}, "after"),
    scroller("After the fix", ...rows(after, "ins")),
  );
}

function rows(lines: PageLine[], changeTag: "del" | "ins"): HTMLElement[] {
  return lines.flatMap(({ number, segments }, index) => {
    const code = segments.map(({ text, changed }) =>
      changed ? element(changeTag, {}, text) : text,
    );
    const previous = lines[index - 1];
    const gap = previous && previous.number + 1 < number ? [row("⋮")] : [];
    return [...gap, row(String(number), ...code)];
  });
}

function row(number: string, ...code: (Node | string)[]): HTMLElement {
  return box("code-line", element("span", { className: "line-number" }, number), ...code);
}
