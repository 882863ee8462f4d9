// Makes elements. Strings only ever become text nodes, so a program can never become markup.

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

/** A box that scrolls by itself, by keyboard too, so that the page need not. */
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

/** Code ends at a backtick that ends a word, as the program's own text may hold one too. */
const CODE = /`(.+?)`(?=$|[\s,.;:?)]|s\b)/;

/** A sentence in which what stands in backticks is set as code. */
export function prose(text: string): Child[] {
  return text.split(CODE).map((part, index) => (index % 2 ? element("code", {}, part) : part));
}

/** The same, for a place that takes only text. */
export function plain(text: string): string {
  return text.split(CODE).join("");
}

/** Fixed-width fonts draw `⇓` too small, so it is set apart. */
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

/** Premises over a bar with its label, and the conclusion under it. */
export function inference(premises: Child[], label: string, conclusion: Child): HTMLDivElement {
  const parts = [box("premises", ...premises), box("label", label), box("conclusion", conclusion)];
  return box("inference", ...parts);
}
