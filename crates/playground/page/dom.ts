// Helpers that create DOM elements. Strings become text nodes, so no program can inject HTML.

export type Child = Node | string;

export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Partial<HTMLElementTagNameMap[K]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function box(className: string, ...children: Child[]): HTMLDivElement {
  return element("div", { className }, ...children);
}

/** Replaces the children of `container`, which takes the focus if one of them had it. */
export function refill(container: HTMLElement, ...children: Child[]): void {
  if (container.contains(document.activeElement)) container.focus({ preventScroll: true });
  container.replaceChildren(...children);
}

/**
 * Creates a scrollable, keyboard-focusable box, so that wide content does not widen the page. While
 * the content is too wide, a line says so, since a phone shows no scroll bar, and `caption` is shown.
 */
export function scroller(label: string, content: Element, ...caption: Child[]): HTMLDivElement {
  const properties = { className: "scroller", tabIndex: 0, role: "group", ariaLabel: label };
  const frame = element("div", properties, content);
  const sign = box("scroll-sign", element("p", {}, "← Scroll sideways for the rest →"), ...caption);
  const update = (): void => {
    sign.hidden = frame.scrollWidth <= frame.clientWidth;
  };
  new ResizeObserver(update).observe(frame);
  return box("scroll-frame", frame, sign);
}

export function button(text: string, onclick: () => void): HTMLButtonElement {
  return element("button", { type: "button", onclick }, text);
}

/** Copies `text` to the clipboard and says so in `feedback`, or else shows the text there. */
export async function copy(label: string, text: string, feedback: HTMLElement): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    feedback.textContent = "Copied.";
  } catch {
    // The clipboard may be unavailable in a frame, or on a site without HTTPS.
    const source = element("textarea", { value: text, readOnly: true, ariaLabel: label, rows: 4 });
    feedback.replaceChildren("Copy it from here:", source);
    source.focus();
    source.select();
  }
}

/**
 * Lets the arrow keys, Home and End move through a list that ends at `last`. With a modifier these
 * keys are the browser's, as Alt+Left is.
 */
export function onArrowKeys(
  target: HTMLElement,
  last: number,
  current: () => number,
  go: (index: number) => void,
): void {
  target.onkeydown = (event): void => {
    const to = { ArrowLeft: current() - 1, ArrowRight: current() + 1, Home: 0, End: last }[
      event.key
    ];
    if (to === undefined || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey)
      return;
    event.preventDefault();
    go(to);
  };
}

export function byId<E extends HTMLElement>(id: string, kind: new () => E): E {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page lacks #${id}`);
  return found;
}

/**
 * Matches code in backticks. The closing backtick must end a word, because the quoted program may
 * contain backticks too.
 */
const CODE = /`(.+?)`(?=$|[\s,.;:?)]|s\b)/;

/** Matches code that is in single quotes because it contains a backtick. */
const CODE_WITH_BACKTICK = /'(\S*`\S*)'/g;

/** Renders a sentence, with each part in backticks as a `code` element. */
export function prose(text: string): Child[] {
  const parts = text.replace(CODE_WITH_BACKTICK, "`$1`").split(CODE);
  return parts.map((part, index) => (index % 2 ? element("code", {}, part) : part));
}

/** Removes the backticks around code, for places such as tooltips that accept only text. */
export function plain(text: string): string {
  return text.split(CODE).join("");
}

/** Renders a judgement. `⇓` gets its own style, because fixed-width fonts draw it too small. */
export function judgement(text: string, tag: "span" | "mark" = "span"): HTMLElement {
  const parts = text.split(/(⇓)/);
  return element(
    tag,
    {},
    ...parts.map((part, index) =>
      index % 2 ? element("span", { className: "arrow" }, part) : part,
    ),
  );
}

/** Renders an inference: the premises over a labelled bar, and the conclusion under it. */
export function inference(premises: Child[], label: string, conclusion: Child): HTMLDivElement {
  const parts = [box("premises", ...premises), box("label", label), box("conclusion", conclusion)];
  return box("inference", ...parts);
}
