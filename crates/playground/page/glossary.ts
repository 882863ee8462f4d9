// What the settings mean.

import { box, byId, element, prose } from "./dom";
import type { Setting } from "./protocol";

export function showGlossary(settings: Setting[]): void {
  byId("glossary", HTMLDivElement).replaceChildren(...settings.map(entry));
}

function entry({ name, about, choices }: Setting): HTMLElement {
  const rows = choices.flatMap(({ name, meaning }) => [
    element("dt", {}, element("code", {}, name)),
    element("dd", {}, ...prose(meaning)),
  ]);
  const heading = element("p", {}, element("b", {}, `${name}. `), ...prose(about));
  return box("setting", heading, element("dl", {}, ...rows));
}
