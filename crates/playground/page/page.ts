// Holds the page's state, and shows the Rust code's analysis of it after each change.

import { type ControlChange, Controls } from "./controls";
import { byId, copy } from "./dom";
import { Editor, type EditorHost, type StateChange } from "./editor";
import { readLink, setAddress, writeLink } from "./link";
import { showStatusOnly, showOutcome } from "./outcome";
import type { MenuCatalogue, StudentEntry, Settings, Translation, StudentWork } from "./protocol";
import { FrameStorage } from "./storage";
import { showPanel } from "./views";
import type { PracticeController } from "./views/practice";
import type { WorkerClient } from "./worker-client";

/** How long an analysis may take before the old result is replaced by a busy message. */
const BUSY_DELAY_MS = 300;

export class Page implements EditorHost, PracticeController {
  private settings: Settings;
  private readonly editor: Editor;
  private readonly controls: Controls;
  private storage: FrameStorage = new FrameStorage();
  private translation: Translation | null = null;
  /** The progress in each exercise that was begun, with the most recently shown first. */
  private work: StudentWork[] = [];
  /** The number of the latest refresh, by which an earlier one detects that it is out of date. */
  private latestRefresh = 0;

  constructor(
    private readonly worker: WorkerClient,
    private readonly catalogue: MenuCatalogue,
  ) {
    this.settings = readLink(location.hash, catalogue).settings;
    this.editor = new Editor(byId("editor", HTMLDivElement), this);
    this.controls = new Controls(catalogue, (change) => this.change(change));
    this.open();
    window.onhashchange = (): void => {
      this.storage = new FrameStorage();
      this.open();
    };
    byId("undo", HTMLButtonElement).onclick = (): void => this.undo();
    byId("redo", HTMLButtonElement).onclick = (): void => this.editor.redo();
    byId("copy-link", HTMLButtonElement).onclick = (): void => this.copyLink();
    byId("carry-on", HTMLButtonElement).onclick = (): void => {
      if (this.translation)
        this.change({ lang: this.translation.lang, program: this.translation.program });
      this.editor.focus();
    };
  }

  apply({ settings, progress }: StateChange): void {
    this.settings = { ...this.settings, ...settings };
    if (progress) this.remember(progress);
    void this.refresh();
  }

  inverse({ settings, progress }: StateChange): StateChange {
    const before = Object.entries(this.settings).filter(([key]) => key in settings);
    const made = this.work.find((it) => it.fingerprint === progress?.fingerprint)?.moves ?? 0;
    return {
      settings: Object.fromEntries(before),
      progress: progress && { ...progress, moves: made },
    };
  }

  get canUndo(): boolean {
    return this.editor.canUndo;
  }

  undo(): void {
    this.editor.undo();
  }

  async submit(progress: StudentWork, entry: StudentEntry): Promise<string | undefined> {
    const request = { kind: "check", settings: this.settings, progress, entry } as const;
    const why = await this.worker.ask(request, this.editor.text);
    if (why === null) this.advance(progress);
    return why ?? undefined;
  }

  advance({ fingerprint, moves }: StudentWork): void {
    this.remember({ fingerprint, moves: moves + 1 });
    void this.refresh(true);
  }

  // These two record every setting, so that undoing them returns to the very exercise.
  restart({ fingerprint }: StudentWork): void {
    this.editor.record({ settings: this.settings, progress: { fingerprint, moves: 0 } });
  }

  async generate(): Promise<void> {
    const seed = Math.floor(Math.random() * 2 ** 32);
    const program = await this.worker.ask({ kind: "generate", settings: this.settings, seed });
    if (program) this.editor.record({ settings: this.settings }, program);
  }

  /** Opens the page's address, and resumes what is stored for it unless it has its own progress. */
  private open(): void {
    const link = readLink(location.hash, this.catalogue);
    const fragment = link.work.length ? null : this.storage.load();
    const { settings, program, work } = fragment ? readLink(fragment, this.catalogue) : link;
    [this.settings, this.work] = [link.settings, work];
    this.editor.open(link.program);
    // Resuming is an edit, so that Undo leads back to the program that the frame was given.
    if (program === link.program) this.apply({ settings });
    else this.editor.record({ settings }, program);
  }

  private change({ program, ...settings }: ControlChange): void {
    // When the language changes, an unedited starter program is replaced by the new language's.
    const isStarter = this.editor.text === this.controls.level(this.settings.lang)?.starter;
    if (isStarter && settings.lang) program ??= this.controls.level(settings.lang)?.starter;
    if (program === undefined) this.apply({ settings });
    else this.editor.record({ settings }, program);
  }

  private remember(progress: StudentWork): void {
    const others = this.work.filter((it) => it.fingerprint !== progress.fingerprint);
    this.work = progress.moves ? [progress, ...others] : others;
  }

  private link(program = this.editor.text): string | null {
    return writeLink({ settings: this.settings, program, work: this.work });
  }

  private save(): void {
    // A program that is too long is saved as empty, so that an older one is not kept.
    const fragment = this.link() ?? this.link("") ?? "";
    setAddress(fragment);
    this.storage.save(fragment);
  }

  private copyLink(): void {
    const [fragment, feedback] = [this.link(), byId("link-feedback", HTMLDivElement)];
    if (fragment)
      void copy(
        "Link",
        location.href.replace(/#.*|$/, () => fragment),
        feedback,
      );
    else feedback.textContent = "This program is too long for a link.";
  }

  /** Shows the current state. After a move in Practice, the next question is scrolled into view. */
  private async refresh(afterMove = false): Promise<void> {
    const { settings, work } = this;
    const [program, thisRefresh] = [this.editor.text, ++this.latestRefresh];
    this.controls.show(settings, program);
    byId("undo", HTMLButtonElement).ariaDisabled = String(!this.editor.canUndo);
    byId("redo", HTMLButtonElement).ariaDisabled = String(!this.editor.canRedo);
    byId("link-feedback", HTMLDivElement).replaceChildren();
    this.save();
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
      showPanel(panel, settings.view, this, afterMove);
      if ("progress" in panel) {
        // A link has room for only the latest exercises, and this must be one of them.
        this.remember(panel.progress);
        this.save();
      }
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
