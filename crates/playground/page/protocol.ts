// The JSON requests and replies that pass between the page and the Rust code.
//
// The Rust types in `src/` define the same fields, and the two must be kept in step.

export type View = "derivation" | "steps" | "syntax" | "rules" | "practice";

export interface Settings {
  lang: string;
  precedence: string;
  truthiness: string;
  integers: string;
  view: View;
  of: "value" | "type";
}

/** The settings that menus choose, which are all but the tab. */
export type MenuSettings = Omit<Settings, "view">;

/** A student's progress: which exercise it is in, and how many moves have been made. */
export interface StudentWork {
  fingerprint: string;
  moves: number;
}

export type Request =
  | { kind: "catalogue" }
  | { kind: "analyse"; settings: Settings; work: StudentWork[] }
  | { kind: "check"; settings: Settings; progress: StudentWork; entry: StudentEntry }
  | { kind: "generate"; settings: Settings; seed: number };

export interface Replies {
  catalogue: MenuCatalogue;
  analyse: Analysis;
  /** The reason why the entry is wrong, or `null` if it is right. */
  check: string | null;
  generate: string | null;
}

export type ToWorker = WebAssembly.Module | { request: string; program: string };
export type FromWorker = { reply: string } | { crash: string };

export interface MenuCatalogue {
  levels: LanguageLevel[];
  precedence: string[];
  truthiness: string[];
  integers: string[];
  examples: Example[];
  glossary: GlossaryEntry[];
}

export interface GlossaryEntry {
  name: string;
  about: string;
  choices: { name: string; meaning: string }[];
}

export interface LanguageLevel {
  name: string;
  syntax: string;
  infix: boolean;
  starter: string;
}

export interface Example {
  title: string;
  lang: string;
  precedence: string;
  integers: string;
  program: string;
}

export interface Analysis {
  tokens: HighlightedToken[];
  /** The value. A finished typing exercise has only a type, or only an error. */
  value: string | null;
  error: PageDiagnostic | null;
  type: string | null;
  /** The first type error, if the program evaluates to a value in spite of it. */
  untyped: PageDiagnostic | null;
  warnings: PageDiagnostic[];
  translation: Translation | null;
  panel: Panel;
  /** Whether the value, type and error are omitted because they would answer the exercise. */
  withheld: boolean;
}

export interface HighlightedToken {
  class: string;
  from: number;
  to: number;
}

export interface PageDiagnostic {
  kind: string;
  code: string;
  text: string;
  labels: PageLabel[];
  help: string | null;
  fix: PageFix | null;
  preview: PagePreview | null;
}

/** The lines that a fix changes. Where the line numbers skip, lines have been left out. */
export interface PagePreview {
  before: PageLine[];
  after: PageLine[];
}

export interface PageLine {
  number: number;
  segments: { text: string; changed: boolean }[];
}

export interface PageFix {
  from: number;
  to: number;
  insert: string;
}

export interface PageLabel {
  from: number;
  to: number;
  quote: string;
  text: string;
}

export interface Translation {
  lang: string;
  program: string;
  shown: string;
  tokens: HighlightedToken[];
  notes: PageDiagnostic[];
}

export type Panel =
  | { kind: "empty" }
  | { kind: "refused"; why: PageDiagnostic }
  | ({ kind: "derivation" } & RenderedDerivation)
  | { kind: "steps"; steps: StepWithRedex[] }
  | { kind: "syntax"; picture: { Ok: string } | { Err: PageDiagnostic }; text: string }
  | { kind: "rules"; rules: RuleSchema[] }
  | ({ kind: "practice" } & PracticeView)
  | { kind: "finished"; derivation: RenderedDerivation; stuck: boolean; progress: StudentWork };

export interface RenderedDerivation {
  svg: string;
  latex: string;
}

export interface StepWithRedex {
  before: string;
  redex: string;
  after: string;
  rule: string | null;
}

export interface RuleSchema {
  name: string;
  premises: string[];
  conclusion: string;
}

export interface PracticeView {
  progress: StudentWork;
  judgements: Judgement[];
  /** What the names in the terms stand for, such as `e₁ = (+ 1 2)`. */
  definitions: string[];
  symbol: string;
  question: { kind: "choose"; operands: Operand[] } | { kind: "conclude"; rules: string[] };
}

export interface Operand {
  position: number;
  name: string;
  term: string;
}

export interface Judgement {
  depth: number;
  term: string;
  state: "open" | "current" | "done";
  rule: string | null;
  result: string | null;
  /** The side conditions of its rule, such as `2 ≠ 0`. There are none until it is done. */
  conditions: string[];
}

export type StudentEntry =
  | { kind: "choose"; position: number | null }
  | { kind: "conclude"; rule: string | null; result: string };
