// The menus, the glossary that explains them, and the tabs.

import { box, byId, element, onArrowKeys, prose } from "./dom";
import { MENUS, VIEWS } from "./link";
import type {
  GlossaryEntry,
  MenuCatalogue,
  LanguageLevel,
  MenuSettings,
  Settings,
  View,
} from "./protocol";

/** The settings that a menu changes, with a new program if it loads one. */
export type MenuChange = Partial<MenuSettings> & { program?: string };

export class Controls {
  private readonly tabs = new Map<View, HTMLButtonElement>();

  constructor(
    private readonly catalogue: MenuCatalogue,
    change: (name: string, change: MenuChange) => void,
    chooseView: (view: View) => void,
  ) {
    menu("lang").append(...catalogue.levels.map(({ name }) => new Option(name)));
    for (const key of ["integers", "precedence", "truthiness"] as const) {
      menu(key).append(...catalogue[key].map((name) => new Option(name)));
    }
    for (const key of MENUS)
      menu(key).onchange = (): void => change("the menu choice", { [key]: menu(key).value });
    byId("glossary", HTMLDivElement).append(...catalogue.glossary.map(glossaryEntry));

    const examples = menu("examples");
    examples.append(
      new Option("Choose…"),
      ...catalogue.examples.map(({ title }) => new Option(title)),
    );
    examples.onchange = (): void => {
      const example = catalogue.examples[examples.selectedIndex - 1];
      if (!example) return;
      const { lang, precedence, integers, program } = example;
      change("the example", {
        lang,
        precedence,
        integers,
        program,
        truthiness: catalogue.truthiness[0],
      });
    };

    const views = Object.keys(VIEWS) as View[];
    views.forEach((view, index) => {
      const tab = element(
        "button",
        { type: "button", role: "tab", id: `${view}-tab` },
        VIEWS[view],
      );
      tab.setAttribute("aria-controls", "panel");
      tab.onclick = (): void => chooseView(view);
      const go = (to: number): void => {
        const next = views.at(to % views.length) ?? view;
        chooseView(next);
        this.tabs.get(next)?.focus();
      };
      onArrowKeys(tab, views.length - 1, () => index, go);
      this.tabs.set(view, tab);
    });
    byId("tabs", HTMLDivElement).append(...this.tabs.values());
  }

  level(lang: string): LanguageLevel | undefined {
    return this.catalogue.levels.find((level) => level.name === lang);
  }

  /** Updates the menus, headings and tabs to match `settings` and `program`. */
  show(settings: Settings, program: string): void {
    for (const key of MENUS) menu(key).value = settings[key];
    const level = this.level(settings.lang);
    menu("precedence").disabled = menu("truthiness").disabled = !level?.infix;
    menu("examples").selectedIndex =
      1 + this.catalogue.examples.findIndex((it) => it.program === program);

    const other = this.catalogue.levels.find(({ syntax }) => syntax !== level?.syntax)?.syntax;
    byId("program-heading", HTMLHeadingElement).textContent = `Program in ${level?.syntax}`;
    byId("translation-heading", HTMLHeadingElement).textContent = `Translation to ${other}`;
    byId("carry-on", HTMLButtonElement).textContent = `Continue in ${other}`;

    for (const [view, tab] of this.tabs) {
      tab.ariaSelected = String(view === settings.view);
      tab.tabIndex = view === settings.view ? 0 : -1;
    }
    byId("panel", HTMLDivElement).setAttribute("aria-labelledby", `${settings.view}-tab`);
    byId("of-label", HTMLLabelElement).hidden = ["steps", "syntax"].includes(settings.view);
  }
}

function menu(id: string): HTMLSelectElement {
  return byId(id, HTMLSelectElement);
}

function glossaryEntry({ name, about, choices }: GlossaryEntry): HTMLElement {
  const rows = choices.flatMap(({ name, meaning }) => [
    element("dt", {}, element("code", {}, name)),
    element("dd", {}, ...prose(meaning)),
  ]);
  const heading = element("p", {}, element("b", {}, `${name}. `), ...prose(about));
  return box("setting", heading, element("dl", {}, ...rows));
}
