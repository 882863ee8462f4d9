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

/** Creates a scrollable, keyboard-focusable box, so that wide content does not widen the page. */
export function scroller(label: string, ...children: Child[]): HTMLDivElement {
  const properties = { className: "scroller", tabIndex: 0, role: "group", ariaLabel: label };
  return element("div", properties, ...children);
}

export function button(text: string, onclick: () => void): HTMLButtonElement {
  return element("button", { type: "button", onclick }, text);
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
