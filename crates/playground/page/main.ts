// The page's entry point. It holds the state, and shows the Rust code's analysis after each change.

import { type ControlChange, Controls } from "./controls";
import { byId } from "./dom";
import { Editor } from "./editor";
import { WorkerClient } from "./worker-client";
import { readLink, type LinkState, writeLink } from "./link";
import { showStatusOnly, showOutcome } from "./outcome";
import type { MenuCatalogue, StudentEntry, Settings, Translation, StudentWork } from "./protocol";
import { showPanel } from "./views";
import type { PracticeController } from "./views/practice";

/** How long an analysis may take before the old result is replaced by a busy message. */
const BUSY_DELAY_MS = 300;

class Page implements PracticeController {
  private settings: Settings;
  private readonly editor: Editor;
  private readonly controls: Controls;
  private translation: Translation | null = null;
  /** The practice progress. It survives edits, and applies whenever its fingerprint matches. */
  private work: StudentWork | null = null;
  /** The number of the latest refresh, by which an earlier one detects that it is out of date. */
  private latestRefresh = 0;

  constructor(
    private readonly worker: WorkerClient,
    catalogue: MenuCatalogue,
  ) {
    const link = readLink(catalogue);
    this.settings = link.settings;
    this.editor = new Editor(byId("editor", HTMLDivElement), (settings) => this.apply(settings));
    this.controls = new Controls(catalogue, (change) => this.change(change));
    this.open(link);
    window.onhashchange = (): void => this.open(readLink(catalogue));
    byId("carry-on", HTMLButtonElement).onclick = (): void => {
      if (this.translation)
        this.change({ lang: this.translation.lang, program: this.translation.program });
      this.editor.focus();
    };
  }

  async submit(fingerprint: string, entry: StudentEntry): Promise<string | undefined> {
    const { settings, work } = this;
    const why = await this.worker.ask({ kind: "check", settings, work, entry }, this.editor.text);
    if (why === null) this.advance(fingerprint);
    return why ?? undefined;
  }

  advance(fingerprint: string): void {
    const made = this.work?.fingerprint === fingerprint ? this.work.moves : 0;
    this.work = { fingerprint, moves: made + 1 };
    void this.refresh();
  }

  readonly restart = (): void => {
    this.work = null;
    void this.refresh();
  };

  readonly generate = async (): Promise<void> => {
    const seed = Math.floor(Math.random() * 2 ** 32);
    const program = await this.worker.ask({ kind: "generate", settings: this.settings, seed });
    if (program) this.change({ program });
  };

  private open({ settings, program, work }: LinkState): void {
    this.work = work;
    this.editor.open(program);
    this.apply(settings);
  }

  private change({ program, ...to }: ControlChange): void {
    // When the language changes, an unedited starter program is replaced by the new language's.
    const isStarter = this.editor.text === this.controls.level(this.settings.lang)?.starter;
    if (isStarter && to.lang) program ??= this.controls.level(to.lang)?.starter;
    if (program === undefined) return this.apply(to);

    const from = Object.fromEntries(Object.entries(this.settings).filter(([key]) => key in to));
    this.editor.replace(program, { from, to });
  }

  private apply(settings: Partial<Settings>): void {
    this.settings = { ...this.settings, ...settings };
    void this.refresh();
  }

  private async refresh(): Promise<void> {
    const { settings, work } = this;
    const [program, thisRefresh] = [this.editor.text, ++this.latestRefresh];
    this.controls.show(settings, program);
    writeLink({ settings, program, work });
    const slow = window.setTimeout(
      () => showStatusOnly("Working… Editing stops it.", "waiting"),
      BUSY_DELAY_MS,
    );
    try {
      const analysis = await this.worker.ask({ kind: "analyse", settings, work }, program);
      if (!analysis) return;
      this.translation = analysis.translation;
      showOutcome(analysis, (fix) => this.editor.applyFix(program, fix));
      this.editor.decorate(analysis.tokens, analysis.error?.labels ?? []);
      window.clearTimeout(slow);
      // A derivation takes the longest to lay out, so the answer is painted first.
      if (analysis.panel.kind === "derivation") await nextPaint();
      if (thisRefresh === this.latestRefresh) showPanel(analysis.panel, settings.view, this);
    } catch (error) {
      showStatusOnly(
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
  const worker = await WorkerClient.start();
  const catalogue = await worker.ask({ kind: "catalogue" });
  if (catalogue) new Page(worker, catalogue);
}

start().catch((error: unknown) => {
  showStatusOnly(
    `This page cannot start: the browser, or the site's Content-Security-Policy, forbids WebAssembly or a worker from a blob: address (${error}).`,
    "failed",
  );
});
