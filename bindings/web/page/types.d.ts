// What passes between the page, its workers and the module. The Rust side is in ../src.

/** The values of the four menus. A file of certificates has the task `check`. */
export interface Settings {
  task: string;
  logic: string;
  connectives: string;
  proof: string;
}

export interface Remark {
  kind: "error" | "note";
  line: number;
  /** In code points, from 1. */
  column: number;
  message: string;
  hint: string | null;
}

export interface ReadItem {
  name: string;
  logic: string;
  axioms: number;
  statement: string;
}

export interface Reading {
  count: number;
  /** The first few. */
  items: ReadItem[];
  remarks: Remark[];
}

/** One certificate of a finding. */
export interface Part {
  verdict: string;
  logic: string;
  sentence: string;
}

export interface Finding {
  word: string;
  sentence: string;
  parts: Part[];
  /** What the command would note, such as a shorter proof or a question that was not meant. */
  notes?: string[];
}

/** A file, and what is asked about it. */
export interface Job {
  settings: Settings;
  file: Uint8Array;
  /** What to call a file of certificates. */
  name?: string;
}

export interface Export {
  item: number;
  part: number;
  format: string;
  isFigure: boolean;
  hasEveryStep: boolean;
  maxNodes: number;
}

export interface SheetOrder {
  format: string;
  /** The items that have a verdict. A sheet of questions has no such list. */
  solved?: number[];
}

export interface Sheet {
  text: string;
  /** How many items it has, from the first on. */
  count: number;
}

export interface Start {
  module: WebAssembly.Module;
  /** In pages of 64 KiB. */
  mostMemory: number;
}

export interface Call {
  request: Uint8Array;
  file: Uint8Array;
}

export interface Reply {
  value?: unknown;
  /** The module refused the request. */
  error?: string;
  /** The module trapped, and must be replaced. */
  crash?: string;
}

export interface Exports extends WebAssembly.Exports {
  start: () => void;
  reserve: (length: number) => number;
  serve: () => void;
  reply_start: () => number;
  reply_length: () => number;
}
