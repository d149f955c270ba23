/** A number with more digits than a double holds. `JSON.stringify` writes it exactly. */
export interface ExactNumber {
  readonly rawJSON: string;
}

export type Value = number | string | boolean | ExactNumber;

/** The value of everything that exists, by path. */
export type Instance = Record<string, Value>;

/** Asks that a path have a value, or lie between two. */
export interface Choice {
  path: string;
  value?: Value;
  min?: number | ExactNumber;
  max?: number | ExactNumber;
}

/** The proposal on screen. */
export interface Result {
  instance: Instance;
  choices: Choice[];
  price: number | ExactNumber;
  currency?: string;
  /** The time that production takes, in the process's unit. */
  finish: number;
  /** Written as 2027-05-14, where the model has a calendar. */
  start_date?: string;
  finish_date?: string;
}

/** A message to the engine; see docs/protocol.md. */
export interface Request extends Partial<Choice> {
  id?: unknown;
  op:
    | "load"
    | "choose"
    | "retract"
    | "undo"
    | "redo"
    | "reset"
    | "state"
    | "domain"
    | "why"
    | "solve"
    | "frontier"
    | "propose"
    | "enumerate"
    | "verify"
    | "save"
    | "restore"
    | "cancel";
  model?: object | string;
  force?: boolean;
  drop?: string[];
  with?: Choice[];
  minimize?: string;
  maximize?: string;
  limit?: number;
  instance?: Instance;
  saved?: Saved;
  time_limit_ms?: number;
  refine?: boolean;
  language?: string;
}

/** The final reply to a request. Which fields it has depends on the operation. */
export interface Reply {
  id: unknown;
  ok: boolean;
  final: true;
  error?: { code: string; message: string };
  diagnostics?: (Place & { severity: "error" | "warning"; message: string; suggestion?: string })[];
  state?: State;
  variable?: Domain;
  possible?: boolean;
  explanation?: Explanation;
  repairs?: string[][];
  nearest?: (Choice & { proved: boolean })[];
  dropped?: string[];
  reasons?: Record<string, { code: string; message: string; explanation?: Explanation }>;
  status?: "optimal" | "feasible" | "unknown";
  instance?: Instance;
  objective?: number | ExactNumber;
  bound?: number | ExactNumber;
  points?: { price: number | ExactNumber; time: number; proved: boolean; instance: Instance }[];
  configurations?: Instance[];
  complete?: boolean;
  violations?: (Place & { message: string; path?: string })[];
  saved?: Saved;
}

export interface State {
  choices: Choice[];
  variables: Record<string, Domain>;
  proposal: Instance;
  can_undo?: boolean;
  can_redo?: boolean;
}

export interface Domain {
  values?: Value[];
  ranges?: [number | ExactNumber, number | ExactNumber][];
  step?: number;
  proof: "values" | "bounds" | "pending";
}

export interface Explanation {
  choices: string[];
  rules: (Place & { kind: string; message: string; parts: string[] })[];
  partial?: boolean;
}

/** A spot in a model's text. */
export interface Place {
  pointer: string;
  line: number;
  column: number;
}

export interface Saved {
  version: number;
  model?: string;
  choices: Choice[];
  preferred?: Instance;
}

export interface ConfiguratorElement extends HTMLElement {
  /** An address, a model's text, a file's bytes or an object. Setting it loads the model. */
  model: string | URL | ArrayBuffer | ArrayBufferView | object | null;
  /** Resolves once the model is on screen, and is rejected if it cannot be. Each load has a new promise. */
  readonly ready: Promise<void>;
  readonly result: Result | null;
  /** Sends a message, or its JSON text, to the engine. The view follows. */
  request(message: Request | string): Promise<Reply>;
}

declare global {
  interface HTMLElementTagNameMap {
    "prodproc-configurator": ConfiguratorElement;
  }
  interface GlobalEventHandlersEventMap {
    "prodproc-change": CustomEvent<Result>;
    "prodproc-submit": CustomEvent<Result>;
    "prodproc-error": CustomEvent<{ code: string; message: string }>;
  }
}
