// Renders the explanation of each setting.

import { box, byId, element, prose } from "./dom";
import type { GlossaryEntry } from "./protocol";

export function showGlossary(settings: GlossaryEntry[]): void {
  byId("glossary", HTMLDivElement).replaceChildren(...settings.map(entry));
}

function entry({ name, about, choices }: GlossaryEntry): HTMLElement {
  const rows = choices.flatMap(({ name, meaning }) => [
    element("dt", {}, element("code", {}, name)),
    element("dd", {}, ...prose(meaning)),
  ]);
  const heading = element("p", {}, element("b", {}, `${name}. `), ...prose(about));
  return box("setting", heading, element("dl", {}, ...rows));
}
