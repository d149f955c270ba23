export * from "./order.js";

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
  /** On a time, each may be a date. */
  min?: Amount | string;
  max?: Amount | string;
}

/** The proposal on screen. */
export interface Result {
  instance: Instance;
  choices: Choice[];
  price: Amount;
  currency?: string;
  /** The time that production takes, in the process's unit. */
  finish: number;
  /** Written as 2027-05-14, where the model has a calendar. */
  start_date?: string;
  finish_date?: string;
  /** What a shop stores and charges. It is null while a required text is empty, or the bookings are not known. */
  order: Order | null;
}

export type Amount = number | ExactNumber;

/** Capacity that other work holds, by resource: `amount` of it or else all, with both dates included. */
export type Bookings = Record<string, { from: string; to: string; amount?: Amount }[]>;

/** See docs/selling.md. */
export interface Order {
  version: number;
  model: string;
  model_sha256: string;
  language: string;
  currency: string;
  /** What to charge. */
  amount: Amount;
  lines: { path: string; label: string; sku: string; quantity: Amount; amount: Amount }[];
  charges: { name: string; label: string; amount: Amount; included: boolean }[];
  start_date?: string;
  finish_date?: string;
  bookings?: Bookings;
  choices: Choice[];
  instance: Instance;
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
    | "order"
    | "preview"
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
  today?: string;
  start_date?: string;
  bookings?: Bookings;
  order?: Order;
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
  objective?: Amount;
  bound?: Amount;
  points?: { price: Amount; time: number; proved: boolean; instance: Instance }[];
  configurations?: Instance[];
  complete?: boolean;
  violations?: (Place & { message: string; path?: string })[];
  saved?: Saved;
  order?: Order;
  effects?: { value: Value; price: Amount; time: number }[];
  changes?: { path: string; from: Value; to: Value }[];
}

export interface State {
  choices: Choice[];
  variables: Record<string, Domain>;
  proposal: Instance;
  dates?: { start: string; finish: string };
  advice?: { message: string; pointer: string; parts: string[] }[];
  can_undo?: boolean;
  can_redo?: boolean;
}

export interface Domain {
  values?: Value[];
  ranges?: [Amount, Amount][];
  step?: number;
  text?: true;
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

export type Panel = "header" | "options" | "picture" | "schedule" | "frontier" | "quote" | "summary";

/** The attributes, as properties. Each also takes the attribute's text, and null removes it. */
export interface Settings {
  /** An address, a model's text, a file's bytes or an object. Setting it loads the model. */
  model: string | URL | ArrayBuffer | ArrayBufferView | object | null;
  /** The work already sold, or its address, which is read each time that it is set. */
  bookings: Bookings | string | URL | null;
  /** Interface texts by their English wording, or their address. */
  texts: Record<string, string> | string | URL | null;
  /** Addresses to load in place of the model's images, by what the model writes. It has no attribute. */
  images: Record<string, string | URL> | null;
  choices: Choice[] | Record<string, Value | Pick<Choice, "min" | "max">> | string | null;
  panels: Panel[] | string | null;
  theme: "light" | "dark" | null;
  name: string | null;
  submit: boolean | "" | "true" | "false" | null;
  steps: boolean | "" | "true" | "false" | null;
  persist: boolean | string | null;
  share: boolean | string | null;
  kiosk: boolean | "" | null;
  flat: boolean | "" | null;
  idle: number | string | null;
}

export interface ConfiguratorElement extends HTMLElement, Settings {
  /** Resolves once the model is on screen, and is rejected if it cannot be. Each load has a new promise. */
  readonly ready: Promise<void>;
  readonly result: Result | null;
  /** Sends a message, or its JSON text, to the engine. The view follows. */
  request(message: Request | string): Promise<Reply>;
}

export interface Events {
  "prodproc-change": CustomEvent<Result>;
  "prodproc-submit": CustomEvent<Result>;
  "prodproc-error": CustomEvent<{ code: string; message: string }>;
}

/** What the tag takes in JSX, beside the attributes of any element. */
export type Props = { [Name in keyof Settings]?: Settings[Name] | undefined } & {
  [Name in keyof Events as `on${Name}`]?: (event: Events[Name]) => void;
};

declare global {
  interface HTMLElementTagNameMap {
    "prodproc-configurator": ConfiguratorElement;
  }
  interface GlobalEventHandlersEventMap extends Events {}
}

// In a declaration file, this does nothing where React is not installed.
declare module "react" {
  namespace JSX {
    interface IntrinsicElements {
      // @ts-ignore These names are React's, so they are an error only where it is not installed.
      "prodproc-configurator": DetailedHTMLProps<HTMLAttributes<ConfiguratorElement>, ConfiguratorElement> & Props;
    }
  }
}
