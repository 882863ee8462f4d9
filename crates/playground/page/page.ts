// Holds the page's state, and shows the Rust code's analysis of it after each change.

import { Controls, type MenuChange } from "./controls";
import { byId, copy } from "./dom";
import { Editor } from "./editor";
import type { Action, Direction, HistoryHost } from "./history";
import {
  forAddress,
  type LinkState,
  sameMenus,
  setAddress,
  writeLink,
  writeLinkThatFits,
} from "./link";
import { showStatusOnly, showOutcome } from "./outcome";
import type {
  MenuCatalogue,
  MenuSettings,
  Settings,
  StudentEntry,
  StudentWork,
  Translation,
  View,
} from "./protocol";
import { FrameStorage } from "./storage";
import { UndoControls } from "./undo-controls";
import { type Reveal, showPanel } from "./views";
import type { PracticeController } from "./views/practice";
import { changesBetween, movesIn, withChange, withProgress } from "./work";
import type { WorkerClient } from "./worker-client";

/** How long an analysis may take before the old result is replaced by a busy message. */
const BUSY_DELAY_MS = 300;

export class Page implements HistoryHost, PracticeController {
  private settings: Settings;
  private readonly editor: Editor;
  private readonly controls: Controls;
  private readonly undoControls: UndoControls;
  private storage: FrameStorage;
  private translation: Translation | null = null;
  /** The progress in each exercise that was begun, with the most recently shown first. */
  private work: StudentWork[] = [];
  /** The number of the latest refresh, by which an earlier one detects that it is out of date. */
  private latestRefresh = 0;
  /** Whether the panel still shows an earlier state, whose question must not be answered. */
  private isStale = true;
  /** What to scroll into view when the panel is next shown. */
  private reveal: Reveal = null;

  constructor(
    private readonly worker: WorkerClient,
    catalogue: MenuCatalogue,
  ) {
    this.storage = new FrameStorage(catalogue);
    this.settings = this.storage.given.settings;
    this.editor = new Editor(byId("editor", HTMLDivElement), this);
    this.undoControls = new UndoControls(this.editor);
    this.controls = new Controls(
      catalogue,
      (name, change) => this.change(name, change),
      (view) => this.chooseView(view),
    );
    this.open();
    window.onhashchange = (): void => {
      this.storage = new FrameStorage(catalogue);
      this.open();
    };
    // A page that waits in the browser's cache for the Back button misses the storage events.
    window.onstorage = window.onpageshow = (): void => this.catchUp();
    byId("copy-link", HTMLButtonElement).onclick = (): void => this.copyLink();
    byId("carry-on", HTMLButtonElement).onclick = (): void => {
      const { translation: it } = this;
      if (it) this.change("the switch to the translation", { lang: it.lang, program: it.program });
      this.editor.focus();
    };
  }

  apply({ name, settings, work }: Action, isEdit: boolean, direction?: Direction): void {
    const changed = this.changedBy(settings);
    this.settings = { ...this.settings, ...settings };
    if (work) this.work = withChange(this.work, work);
    void this.refresh();
    if (!direction) return;
    const program = isEdit ? this.editor.text : null;
    const hasChangedWork = work !== undefined;
    this.undoControls.report({ direction, name, settings: changed, program, hasChangedWork });
  }

  inverse({ name, settings = {}, work }: Action): Action {
    const before = Object.entries(this.settings).filter(([key]) => key in settings);
    return {
      name,
      settings: Object.fromEntries(before),
      work: work && {
        fingerprint: work.fingerprint,
        from: movesIn(withChange(this.work, work), work.fingerprint),
        to: movesIn(this.work, work.fingerprint),
      },
    };
  }

  async submit(progress: StudentWork, entry: StudentEntry): Promise<string | null | undefined> {
    if (this.isStale) return undefined;
    const request = { kind: "check", settings: this.settings, progress, entry } as const;
    const why = await this.worker.ask(request, this.editor.text);
    if (why === null) this.move("an answer in Practice", progress, progress.moves + 1);
    return why;
  }

  hint(progress: StudentWork): void {
    if (!this.isStale) this.move("a hint in Practice", progress, progress.moves + 1);
  }

  restart({ fingerprint }: StudentWork): void {
    const moves = movesIn(this.work, fingerprint);
    if (moves) this.move("Start again", { fingerprint, moves }, 0);
  }

  async generate(): Promise<void> {
    const seed = Math.floor(Math.random() * 2 ** 32);
    const program = await this.worker.ask({ kind: "generate", settings: this.settings, seed });
    if (program === undefined) return;
    this.reveal = "question";
    this.editor.record({ name: "New program" }, program ?? undefined);
  }

  private get state(): LinkState {
    return { settings: this.settings, program: this.editor.text, work: this.work };
  }

  /** Opens the page's address, and resumes what is stored for it. */
  private open(): void {
    const { given, resumed } = this.storage;
    const { view, ...menus } = resumed.settings;
    [this.settings, this.work] = [{ ...given.settings, view }, resumed.work];
    this.editor.open(given.program);
    const program = resumed.program === given.program ? undefined : resumed.program;
    // Resuming is an action, so that Undo leads back to the program that the frame was given.
    if (program === undefined && sameMenus(menus, given.settings)) void this.refresh();
    else this.editor.record({ name: "the changes of an earlier visit", settings: menus }, program);
  }

  private change(name: string, { program, ...settings }: MenuChange): void {
    // When the language changes, an unedited starter program is replaced by the new language's.
    const isStarter = this.editor.text === this.controls.level(this.settings.lang)?.starter;
    if (isStarter && settings.lang) program ??= this.controls.level(settings.lang)?.starter;
    if (program === this.editor.text) program = undefined;
    if (program !== undefined || Object.keys(this.changedBy(settings)).length)
      this.editor.record({ name, settings }, program);
  }

  /** Returns those of `settings` that differ from the current ones. */
  private changedBy(settings: Partial<MenuSettings> = {}): Partial<MenuSettings> {
    const entries = Object.entries(settings) as [keyof MenuSettings, string][];
    return Object.fromEntries(entries.filter(([key, value]) => value !== this.settings[key]));
  }

  private chooseView(view: View): void {
    this.settings = { ...this.settings, view };
    this.reveal = "panel";
    void this.refresh();
  }

  private move(name: string, { fingerprint, moves }: StudentWork, to: number): void {
    this.reveal = "question";
    this.editor.record({ name, work: { fingerprint, from: moves, to } });
  }

  /** Shows any progress that another tab has stored. */
  private catchUp(): void {
    if (this.save()) void this.refresh();
  }

  /** Saves the state in the storage and the address. Returns whether another tab had made moves. */
  private save(): boolean {
    const changes = changesBetween(this.work, this.storage.sync(this.state));
    this.work = changes.reduceRight(withChange, this.work);
    setAddress(writeLinkThatFits(forAddress(this.state)));
    return changes.length > 0;
  }

  private copyLink(): void {
    const [fragment, feedback] = [
      writeLink(forAddress(this.state)),
      byId("feedback", HTMLDivElement),
    ];
    if (fragment)
      void copy(
        "Link",
        location.href.replace(/#.*|$/, () => fragment),
        feedback,
      );
    else feedback.textContent = "This program is too long for a link.";
  }

  private setStale(isStale: boolean): void {
    this.isStale = isStale;
    byId("panel", HTMLDivElement).ariaBusy = String(isStale);
  }

  /** Saves and shows the current state. */
  private async refresh(): Promise<void> {
    this.save();
    const { settings, program, work } = this.state;
    const thisRefresh = ++this.latestRefresh;
    this.setStale(true);
    this.controls.show(settings, program);
    this.undoControls.refresh();
    const slow = window.setTimeout(
      () => showStatusOnly("Working… Editing stops it.", "waiting"),
      BUSY_DELAY_MS,
    );
    try {
      const analysis = await this.worker.ask({ kind: "analyse", settings, work }, program);
      if (!analysis) return;
      this.translation = analysis.translation;
      showOutcome(analysis, (fix) => this.editor.applyFix(program, fix));
      this.editor.decorate(analysis);
      window.clearTimeout(slow);
      const { panel } = analysis;
      // A derivation takes the longest to lay out, so the answer is painted first.
      if (panel.kind === "derivation") await nextPaint();
      if (thisRefresh !== this.latestRefresh) return;
      showPanel(analysis, settings.view, this, this.reveal);
      this.reveal = null;
      this.setStale(false);
      if ("progress" in panel) {
        // A link has room for only the latest exercises, and this must be one of them.
        this.work = withProgress(this.work, panel.progress);
        this.catchUp();
      }
    } catch (error) {
      this.setStale(false);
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
