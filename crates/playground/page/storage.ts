// Keeps an embedded page's state in the browser's storage, because reloading the page around a frame
// resets the frame's address. The state is stored as a link's fragment.

/** The start of every key. A new format of the stored values needs a new version. */
const PREFIX = "conabe/1";

/** The storage of one frame. It stays empty outside a frame, or if the browser forbids storage. */
export class FrameStorage {
  /** What tells this frame from others: the page around it, its name, and its first address. */
  private readonly key: string;

  constructor() {
    // Going back to a page restores its frames' latest addresses, so the history remembers the key.
    const remembered: unknown = history.state?.storageKey;
    const parent = document.referrer.replace(/\?.*/, "");
    this.key =
      typeof remembered === "string"
        ? remembered
        : [PREFIX, parent, window.name, location.href].join(" ");
    ifAllowed(() => history.replaceState({ storageKey: this.key }, ""));
  }

  load(): string | null {
    return ifAllowed(() => localStorage.getItem(this.key));
  }

  save(fragment: string): void {
    ifAllowed(() => localStorage.setItem(this.key, fragment));
  }
}

function ifAllowed<T>(access: () => T): T | null {
  try {
    return window.parent === window ? null : access();
  } catch {
    return null;
  }
}
