// The page's state, as the part of its address after `#`. Links are kept, so these keys stay.

import type { Catalogue, Settings, View } from "./protocol";

export interface State extends Settings {
  program: string;
}

export const VIEWS: Record<View, string> = {
  derivation: "Derivation",
  steps: "Steps",
  syntax: "Abstract syntax",
  rules: "Rules",
  practice: "Practice",
};

const DEFAULTS: Settings = {
  lang: "abe+",
  view: "derivation",
  of: "value",
  integers: "exact",
  precedence: "standard",
  truthiness: "strict",
};

/** Browsers refuse addresses of a few megabytes. */
const LONGEST = 1_000_000;

export function readLink(catalogue: Catalogue): State {
  const keys = new URLSearchParams(location.hash.slice(1));
  const pick = <K extends keyof Settings>(key: K, choices: string[]): Settings[K] => {
    // A `+` that was typed by hand reads as a space.
    const value = keys.get(key)?.replace(" ", "+") ?? "";
    return choices.includes(value) ? (value as Settings[K]) : DEFAULTS[key];
  };
  const lang = pick(
    "lang",
    catalogue.levels.map((level) => level.name),
  );
  const starter = catalogue.levels.find((level) => level.name === lang)?.starter ?? "";
  return {
    lang,
    view: pick("view", Object.keys(VIEWS)),
    of: pick("of", ["value", "type"]),
    integers: pick("integers", catalogue.integers),
    precedence: pick("precedence", catalogue.precedence),
    truthiness: pick("truthiness", catalogue.truthiness),
    program: keys.get("program") ?? starter,
  };
}

export function writeLink(state: State): void {
  const keys = new URLSearchParams();
  for (const key of Object.keys(DEFAULTS) as (keyof Settings)[]) {
    if (key === "lang" || key === "view" || state[key] !== DEFAULTS[key]) keys.set(key, state[key]);
  }
  // An empty program is better than an earlier one that would pass for this.
  keys.set("program", state.program);
  if (keys.toString().length > LONGEST) keys.set("program", "");
  try {
    history.replaceState(null, "", `#${keys}`);
  } catch {
    // A sandboxed frame may not change its address, and some browsers limit how often a page does.
  }
}
