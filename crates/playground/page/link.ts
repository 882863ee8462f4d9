// The page's state, as the part of its address after `#`. Links are kept, so these keys stay.

import type { MenuCatalogue, Settings, View, StudentWork } from "./protocol";

export interface LinkState {
  settings: Settings;
  program: string;
  work: StudentWork | null;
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
const MAX_LINK_LENGTH = 1_000_000;
/** The milliseconds before another try at an address that the browser did not take. */
const RETRY_DELAY_MS = 250;

let retry: number | undefined;

export function readLink(catalogue: MenuCatalogue): LinkState {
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
  const settings: Settings = {
    lang,
    view: pick("view", Object.keys(VIEWS)),
    of: pick("of", ["value", "type"]),
    integers: pick("integers", catalogue.integers),
    precedence: pick("precedence", catalogue.precedence),
    truthiness: pick("truthiness", catalogue.truthiness),
  };
  return {
    settings,
    program: keys.get("program") ?? starter,
    work: readWork(keys.get("work") ?? ""),
  };
}

function readWork(text: string): StudentWork | null {
  const [, moves, fingerprint] = /^(\d{1,6})-([\da-f]{8})$/.exec(text) ?? [];
  return fingerprint ? { fingerprint, moves: Number(moves) } : null;
}

export function writeLink({ settings, program, work }: LinkState): void {
  const keys = new URLSearchParams();
  for (const key of Object.keys(DEFAULTS) as (keyof Settings)[]) {
    if (key === "lang" || key === "view" || settings[key] !== DEFAULTS[key])
      keys.set(key, settings[key]);
  }
  if (work) keys.set("work", `${work.moves}-${work.fingerprint}`);
  // An empty program is better than an earlier one that would pass for this.
  keys.set("program", program);
  if (keys.toString().length > MAX_LINK_LENGTH) keys.set("program", "");
  setAddress(`#${keys}`);
}

/** Browsers limit how often a page changes its address: some throw, and some do nothing. */
function setAddress(hash: string): void {
  window.clearTimeout(retry);
  try {
    history.replaceState(null, "", hash);
  } catch {
    // It is tried again below.
  }
  if (location.hash !== hash) retry = window.setTimeout(() => setAddress(hash), RETRY_DELAY_MS);
}
