// Reads and writes the page's state as a URL fragment, the part of the address after `#`.
//
// Users save these links, so the keys and their meanings must not change.

import type { MenuCatalogue, MenuSettings, Settings, View, StudentWork } from "./protocol";

export interface LinkState {
  settings: Settings;
  program: string;
  /** The progress in each exercise that was begun, with the most recent first. */
  work: StudentWork[];
}

export const VIEWS: Record<View, string> = {
  derivation: "Derivation",
  steps: "Steps",
  syntax: "Abstract syntax",
  rules: "Rules",
  practice: "Practice",
};

export const MENUS = ["lang", "integers", "precedence", "truthiness", "of"] as const;

const DEFAULTS: Settings = {
  lang: "abe+",
  view: "derivation",
  of: "value",
  integers: "exact",
  precedence: "standard",
  truthiness: "strict",
};

/** The longest fragment to write. Browsers reject addresses of a few megabytes. */
const MAX_LINK_LENGTH = 1_000_000;
/** The most exercises whose progress an address holds. */
const MAX_EXERCISES = 8;
/** How long to wait before trying again, when the browser does not update the address. */
const RETRY_DELAY_MS = 250;

let retry: number | undefined;

export function sameMenus(a: MenuSettings, b: MenuSettings): boolean {
  return MENUS.every((key) => a[key] === b[key]);
}

export function readLink(fragment: string, catalogue: MenuCatalogue): LinkState {
  const keys = new URLSearchParams(fragment.slice(1));
  const pick = <K extends keyof Settings>(key: K, choices: string[]): Settings[K] => {
    // An unescaped `+`, as in a hand-written `lang=abe+`, is decoded as a space.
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
    work: keys.getAll("work").flatMap(readWork),
  };
}

function readWork(text: string): StudentWork[] {
  const [, moves, fingerprint] = /^(\d{1,6})-([\da-f]{8})$/.exec(text) ?? [];
  return fingerprint ? [{ fingerprint, moves: Number(moves) }] : [];
}

/** Returns the fragment for a state, with its `#`, or `null` if that would be too long. */
export function writeLink({ settings, program, work }: LinkState): string | null {
  const keys = new URLSearchParams();
  for (const key of Object.keys(DEFAULTS) as (keyof Settings)[]) {
    if (key === "lang" || key === "view" || settings[key] !== DEFAULTS[key])
      keys.set(key, settings[key]);
  }
  for (const { moves, fingerprint } of work) keys.append("work", `${moves}-${fingerprint}`);
  keys.set("program", program);
  const fragment = `#${keys}`;
  return fragment.length > MAX_LINK_LENGTH ? null : fragment;
}

/** Like `writeLink`, but writes a program that is too long as empty, so that no older one stays. */
export function writeLinkThatFits(state: LinkState): string {
  return writeLink(state) ?? writeLink({ ...state, program: "" }) ?? "";
}

/** Leaves out the progress in all but the latest exercises, to keep an address short. */
export function forAddress(state: LinkState): LinkState {
  return { ...state, work: state.work.slice(0, MAX_EXERCISES) };
}

/**
 * Sets the fragment, retrying until it succeeds. Browsers limit how often a page may change its
 * address: past the limit, some throw and others ignore the change.
 */
export function setAddress(hash: string): void {
  window.clearTimeout(retry);
  if (location.hash === hash) return;
  try {
    history.replaceState(history.state, "", hash);
  } catch {
    // The check below schedules a retry.
  }
  if (location.hash !== hash) retry = window.setTimeout(() => setAddress(hash), RETRY_DELAY_MS);
}
