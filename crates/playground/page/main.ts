// Holds the state, and shows what the Rust code makes of it after each change.

import { Controls } from "./controls";
import { byId } from "./dom";
import { Editor } from "./editor";
import { Engine } from "./engine";
import { readLink, type State, writeLink } from "./link";
import { showInstead, showOutcome, showTranslation } from "./outcome";
import type { Catalogue, Entry, Settings, Translation } from "./protocol";
import { showPanel } from "./views";
import type { Tutor } from "./views/practice";

/** After so many milliseconds an old answer makes way for a sign of work. */
const PATIENCE = 300;

class Page implements Tutor {
  private settings: Settings;
  private readonly editor: Editor;
  private readonly controls: Controls;
  private translation: Translation | null = null;
  /** How many judgements of the practice have been given. */
  private done = 0;
  private turns = 0;

  constructor(
    private readonly engine: Engine,
    catalogue: Catalogue,
  ) {
    const { program, ...settings } = readLink(catalogue);
    this.settings = settings;
    this.editor = new Editor(byId("editor", HTMLDivElement), this.restart);
    this.controls = new Controls(catalogue, (change) => this.change(change));
    this.change({ program });
    window.onhashchange = (): void => this.change(readLink(catalogue));
    byId("carry-on", HTMLButtonElement).onclick = (): void => {
      if (this.translation)
        this.change({ lang: this.translation.lang, program: this.translation.program });
      this.editor.focus();
    };
  }

  async submit(entry: Entry): Promise<string | undefined> {
    const { settings, done } = this;
    const why = await this.engine.ask({ kind: "check", settings, done, entry }, this.editor.text);
    if (why === null) this.reveal();
    return why ?? undefined;
  }

  readonly reveal = (): void => {
    this.done += 1;
    void this.refresh();
  };

  readonly restart = (): void => {
    this.done = 0;
    void this.refresh();
  };

  readonly generate = async (): Promise<void> => {
    const seed = Math.floor(Math.random() * 2 ** 32);
    const program = await this.engine.ask({ kind: "generate", settings: this.settings, seed });
    if (program) this.change({ program });
  };

  private change({ program, ...settings }: Partial<State>): void {
    // A program that is not the user's own gives way to one in the new language.
    const isStarter = this.editor.text === this.controls.level(this.settings.lang)?.starter;
    if (isStarter && settings.lang) program ??= this.controls.level(settings.lang)?.starter;
    this.settings = { ...this.settings, ...settings };

    // A look at another view, such as the rules, does not undo the practice.
    if (program === undefined && settings.view) void this.refresh();
    else if (program === undefined || program === this.editor.text) this.restart();
    else this.editor.text = program;
  }

  private async refresh(): Promise<void> {
    const { settings, done } = this;
    const [program, turn] = [this.editor.text, ++this.turns];
    this.controls.show(settings, program);
    writeLink({ ...settings, program });
    const slow = window.setTimeout(
      () => showInstead("Working… Editing stops it.", "waiting"),
      PATIENCE,
    );
    try {
      const analysis = await this.engine.ask({ kind: "analyse", settings, done }, program);
      if (!analysis) return;
      this.translation = analysis.translation;
      showOutcome(analysis);
      showTranslation(analysis.translation);
      this.editor.decorate(analysis.tokens, analysis.error?.labels ?? []);
      window.clearTimeout(slow);
      // A derivation takes the longest to lay out, so the answer is painted first.
      if (analysis.panel.kind === "derivation") await nextPaint();
      if (turn === this.turns) showPanel(analysis.panel, settings.view, this);
    } catch (error) {
      showInstead(
        `This program is past the limit of this browser's stack or memory (${error}).`,
        "failed",
      );
    } finally {
      window.clearTimeout(slow);
    }
  }
}

function nextPaint(): Promise<void> {
  return new Promise((resolve) => requestAnimationFrame(() => window.setTimeout(resolve)));
}

async function start(): Promise<void> {
  const engine = await Engine.start();
  const catalogue = await engine.ask({ kind: "catalogue" });
  if (catalogue) new Page(engine, catalogue);
}

start().catch((error: unknown) => {
  showInstead(`This page needs WebAssembly and workers, and cannot start (${error}).`, "failed");
});
