// Keeps an embedded page's state in the browser's storage, because reloading the page around a frame
// resets the frame's address. The state is stored as a link's fragment.
//
// The same frame may be open in several tabs, so a frame never simply writes what it holds. It
// applies its own changes to what is stored, and writes nothing if it has made none.

import { type LinkState, readLink, sameMenus, writeLinkThatFits } from "./link";
import type { MenuCatalogue, StudentWork } from "./protocol";
import { changesBetween, movesIn, withChange } from "./work";

/** The start of every key. A new format of the stored values needs a new version. */
const PREFIX = "conabe/1";

/** The storage of one frame. It stays empty outside a frame, or if the browser forbids storage. */
export class FrameStorage {
  /** The state in the address that the frame was given. */
  readonly given: LinkState;
  /** The state to open: the stored one, if there is one. */
  readonly resumed: LinkState;
  private readonly key: string = frameKey();
  /** The frame's state when it last agreed with the storage. */
  private base: LinkState;

  constructor(private readonly catalogue: MenuCatalogue) {
    const first = readLink(/#[^ ]*$/.exec(this.key)?.[0] ?? "", catalogue);
    const stored = this.read(this.key) ?? this.readOtherQueries(first);
    // Going back to a page restores the frame's last address, which may be older than the storage.
    this.given = stored ? first : readLink(location.hash, catalogue);
    this.base = stored ?? this.given;
    const { work } = this.base;
    const unbegun = this.given.work.filter((it) => !movesIn(work, it.fingerprint));
    this.resumed = { ...this.base, work: [...work, ...unbegun.filter((it) => it.moves)] };
  }

  /** Stores what has changed in `state`, and returns its work merged with that of other tabs. */
  sync(state: LinkState): StudentWork[] {
    const { base } = this;
    const stored = this.read(this.key) ?? base;
    const changes = changesBetween(base.work, state.work);
    const work = changes.reduce(withChange, stored.work);

    const hasWorked = changes.length > 0 || state.program !== base.program;
    const hasLookedAround =
      state.settings.view !== base.settings.view || !sameMenus(state.settings, base.settings);
    // Only work, and not a tab or a menu, may replace a program that another tab has stored.
    const isBehind = stored.program !== base.program || !sameMenus(stored.settings, base.settings);
    const mustWrite = hasWorked || (hasLookedAround && !isBehind);
    if (!mustWrite || this.write({ ...state, work })) this.base = { ...state, work };
    return work;
  }

  private read(key: string): LinkState | null {
    const fragment = ifAllowed(() => localStorage.getItem(key));
    return fragment === null ? null : readLink(fragment, this.catalogue);
  }

  /** Returns whether `state` could be stored. */
  private write(state: LinkState): boolean {
    return ifAllowed(() => localStorage.setItem(this.key, writeLinkThatFits(state))) !== null;
  }

  /** Joins the states whose keys have a query: the furthest one, with the progress of them all. */
  private readOtherQueries(first: LinkState): LinkState | null {
    const effort = ({ work, program }: LinkState): number =>
      work.reduce((sum, it) => sum + it.moves, program === first.program ? 0 : 0.5);
    const states = (ifAllowed(() => Object.keys(localStorage)) ?? [])
      .filter((key) => withoutQuery(key) === this.key)
      .flatMap((key) => this.read(key) ?? [])
      .sort((a, b) => effort(a) - effort(b));
    const furthest = states.at(-1);
    const progress = states.flatMap(({ work }) => changesBetween([], work));
    return furthest ? { ...furthest, work: progress.reduce(withChange, []) } : null;
  }
}

/** Returns what tells this frame from others: the page around it, its name, and its first address. */
function frameKey(): string {
  // Going back to a page restores its frames' latest addresses, so the history remembers the key.
  const remembered: unknown = history.state?.storageKey;
  if (typeof remembered === "string") return remembered;
  const parent = document.referrer.replace(/\?.*/, "");
  const whole = [PREFIX, parent, window.name, location.href].join(" ");
  // A query may be new on each visit, so it is left out. Earlier releases stored keys with their
  // queries, though, and each of those still opens what it holds.
  const key = ifAllowed(() => localStorage.getItem(whole)) === null ? withoutQuery(whole) : whole;
  ifAllowed(() => history.replaceState({ storageKey: key }, ""));
  return key;
}

/** Removes the query from the address that ends `key`. */
function withoutQuery(key: string): string {
  return key.replace(/( [^ ?#]*)\?[^ #]*(#[^ ]*)?$/, "$1$2");
}

function ifAllowed<T>(access: () => T): T | null {
  try {
    return window.parent === window ? null : access();
  } catch {
    return null;
  }
}
