// What the page asks of the Rust code, and what it answers. `src/` has the same types for its side.

export type View = "derivation" | "steps" | "syntax" | "rules" | "practice";

export interface Settings {
  lang: string;
  precedence: string;
  truthiness: string;
  integers: string;
  view: View;
  of: "value" | "type";
}

/** How many moves of a practice have been made, and in which exercise. */
export interface Work {
  fingerprint: string;
  moves: number;
}

export type Request =
  | { kind: "catalogue" }
  | { kind: "analyse"; settings: Settings; work: Work | null }
  | { kind: "check"; settings: Settings; work: Work | null; entry: Entry }
  | { kind: "generate"; settings: Settings; seed: number };

export interface Replies {
  catalogue: Catalogue;
  analyse: Analysis;
  /** Why the entry is wrong, if it is. */
  check: string | null;
  generate: string | null;
}

export type ToWorker = WebAssembly.Module | { request: string; program: string };
export type FromWorker = { reply: string } | { crash: string };

export interface Catalogue {
  levels: Level[];
  precedence: string[];
  truthiness: string[];
  integers: string[];
  examples: Example[];
  glossary: Setting[];
}

export interface Setting {
  name: string;
  about: string;
  choices: { name: string; meaning: string }[];
}

export interface Level {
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
  tokens: Token[];
  value: string | null;
  error: Message | null;
  type: string | null;
  untyped: Message | null;
  warnings: Message[];
  translation: Translation | null;
  panel: Panel;
  /** The outcome is left out, as it would answer the exercise in the panel. */
  withheld: boolean;
}

export interface Token {
  class: string;
  from: number;
  to: number;
}

export interface Message {
  kind: string;
  code: string;
  text: string;
  labels: Label[];
  help: string | null;
  fix: Fix | null;
}

export interface Fix {
  from: number;
  to: number;
  insert: string;
}

export interface Label {
  from: number;
  to: number;
  quote: string;
  text: string;
}

export interface Translation {
  lang: string;
  program: string;
  shown: string;
  tokens: Token[];
  notes: Message[];
}

export type Panel =
  | { kind: "empty" }
  | { kind: "refused"; why: Message }
  | ({ kind: "derivation" } & Drawn)
  | { kind: "steps"; steps: Step[] }
  | { kind: "syntax"; picture: { Ok: string } | { Err: Message }; text: string }
  | { kind: "rules"; rules: Rule[] }
  | ({ kind: "practice" } & Practice)
  | { kind: "finished"; derivation: Drawn; stuck: boolean };

export interface Drawn {
  svg: string;
  latex: string;
}

export interface Step {
  before: string;
  redex: string;
  after: string;
  rule: string | null;
}

export interface Rule {
  name: string;
  premises: string[];
  conclusion: string;
}

export interface Practice {
  fingerprint: string;
  judgements: Judgement[];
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
}

export type Entry =
  | { kind: "choose"; position: number | null }
  | { kind: "conclude"; rule: string | null; result: string };
