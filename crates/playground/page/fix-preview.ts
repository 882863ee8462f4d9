// Draws a fix as the numbered lines before and after it, with the change marked. Long lines wrap,
// so that the change is in view on any screen.

import { box, element } from "./dom";
import type { PageLine, PagePreview } from "./protocol";

export function fixPreview({ before, after }: PagePreview): HTMLElement {
  return box(
    "fix-preview",
    element("span", {}, "before"),
    element("div", { role: "group", ariaLabel: "Before the fix" }, ...rows(before, "del")),
    element("span", {}, "after"),
    element("div", { role: "group", ariaLabel: "After the fix" }, ...rows(after, "ins")),
  );
}

function rows(lines: PageLine[], changeTag: "del" | "ins"): HTMLElement[] {
  return lines.flatMap(({ number, segments }, index) => {
    const code = segments.map(({ text, changed }) =>
      changed ? element(changeTag, {}, text) : text,
    );
    const previous = lines[index - 1];
    const gap = previous && previous.number + 1 < number ? [row("⋮")] : [];
    return [...gap, row(String(number), element("span", {}, ...code))];
  });
}

function row(number: string, ...code: (Node | string)[]): HTMLElement {
  return box("code-line", element("span", { className: "line-number" }, number), ...code);
}
