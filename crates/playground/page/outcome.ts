// Renders the top of the page: the program's value or error, and its translation.

import { box, button, byId, element, prose, refill } from "./dom";
import { fixPreview } from "./fix-preview";
import type { Analysis, PageFix, PageDiagnostic, Translation } from "./protocol";

const status = byId("status", HTMLDivElement);
const outcome = byId("outcome", HTMLDivElement);

export function showOutcome(analysis: Analysis, applyFix: (fix: PageFix) => void): void {
  const { value, error, type, untyped, warnings, translation, withheld } = analysis;
  const typeLine = byId("type", HTMLDivElement);
  showTranslation(translation);
  if (withheld) {
    outcome.className = "withheld";
    status.replaceChildren("The answer is hidden until the derivation is finished.");
    typeLine.textContent = "";
    if (!translation)
      byId("translation", HTMLPreElement).append(
        box("quiet", "The translation is hidden too, because it shows which operands run."),
      );
  } else {
    outcome.className = error ? "failed" : "";
    status.replaceChildren(...(error ? prose(error.text) : [value ?? type ?? ""]));
    const typing = value === null ? "is the program's type" : type ? `: ${type}` : "no type";
    typeLine.textContent = error?.code ?? typing;
  }
  const remarks = untyped
    ? [{ ...untyped, text: `The program has a value, but does not type-check: ${untyped.text}` }]
    : [];
  const fix = error?.fix;
  byId("details", HTMLDivElement).replaceChildren(
    ...(error ? details(error) : []),
    ...(error?.preview ? [fixPreview(error.preview)] : []),
    ...(fix ? [fixButton(() => applyFix(fix))] : []),
    ...[...warnings, ...remarks].map(note),
  );
}

/** Clears the outdated results, and shows only the status message `text`. */
export function showStatusOnly(text: string, className: "failed" | "waiting"): void {
  outcome.className = className;
  status.textContent = text;
  for (const id of ["type", "details"]) byId(id, HTMLDivElement).replaceChildren();
  refill(byId("view", HTMLDivElement));
  showTranslation(null);
}

function showTranslation(translation: Translation | null): void {
  const { shown, tokens, notes } = translation ?? { shown: "", tokens: [], notes: [] };
  const parts: (Node | string)[] = [];
  let done = 0;
  for (const { class: className, from, to } of tokens) {
    parts.push(shown.slice(done, from), element("span", { className }, shown.slice(from, to)));
    done = to;
  }
  byId("translation", HTMLPreElement).replaceChildren(...parts, shown.slice(done));
  byId("notes", HTMLDivElement).replaceChildren(...notes.map(note));
  byId("carry-on", HTMLButtonElement).disabled = !translation?.program;
}

export function note(message: PageDiagnostic): HTMLElement {
  const isWarning = message.kind === "warning";
  const heading = element("p", {}, ...prose(message.text));
  if (isWarning) heading.prepend(element("b", {}, "warning: "));
  return box(isWarning ? "note warning" : "note", heading, ...details(message));
}

/** Returns the CSS class of the underline for the label of `diagnostic` at `index`. */
export function underline({ kind }: PageDiagnostic, index: number): string {
  return index ? "secondary" : kind === "warning" ? "suspect" : "primary";
}

function fixButton(apply: () => void): HTMLElement {
  return element("p", {}, button("Apply the fix", apply));
}

function details(diagnostic: PageDiagnostic): HTMLElement[] {
  const { labels, help } = diagnostic;
  const lines = labels.map(({ quote, text }, index) => {
    const className = underline(diagnostic, index);
    return element(
      "p",
      { className: "pointer" },
      element("code", { className }, quote),
      " ",
      ...prose(text),
    );
  });
  return help ? [...lines, element("p", {}, element("b", {}, "help: "), ...prose(help))] : lines;
}
