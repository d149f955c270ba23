import type { Bookings, Order, Place } from "./prodproc.js";

/** JSON as a text, as a file's bytes or as an object. */
export type Source = string | ArrayBuffer | ArrayBufferView | object;

export interface VerifyOptions {
  /** Written as 2027-03-01. An order must not start sooner than it allows. The default is the server's date. */
  today?: string;
  /** Those of the open orders, which the order's schedule must leave room for. */
  bookings?: Bookings | Source;
  /** The language of the messages of the model's rules. */
  language?: string;
  /** Milliseconds after which an order is refused unchecked, not counting its wait for others. The default is 10,000. */
  timeLimit?: number;
}

/** One way in which an order is wrong. Its place is that of a rule in the model, or else has the line 0. */
export interface Violation extends Place {
  message: string;
  path?: string;
}

export type Verdict =
  | {
      ok: true;
      violations: [];
      /** The order as it was verified: what to store and to charge. */
      order: Order;
      /** Its name in the customer's quote, such as 7K3M-Q9XD-2B4F. */
      reference: string;
    }
  | { ok: false; violations: Violation[] };

/**
 * Works an order out again from the model, and lists what differs. It runs under Node, on a thread of its own, and may
 * be called for many orders at once. Pass the order as the text that was posted, so that a repeated key is seen.
 *
 * No order makes it throw. It is rejected if the model, the bookings or an option is faulty, with the engine's `code`
 * and `diagnostics` on the error.
 */
export function verifyOrder(model: Source, order: unknown, options?: VerifyOptions): Promise<Verdict>;
