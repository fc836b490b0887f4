/** The server's reading of what is typed in quick entry. There is no other parser. */

import { signal } from "@preact/signals";
import { t } from "../language";
import type { Reply } from "../wire/frames";
import { call, inSession } from "../wire/http";
import type { Order } from "../wire/objects";
import type { components } from "../wire/schema";
import type { Desk } from "./desk";
import { featureOf } from "./features";
import { amending, amendingHeld, closing, intentsOf } from "./intents";
import { Safety } from "./safety";
import type { Intent } from "./warnings";

export type Reading = components["schemas"]["LineReading"];

export const PAUSE_MS = 120;
export const PATIENCE_MS = 3000;
/** Taking orders out needs no check, so it waits for none. */
const CANCELS = /^cancel(-all)?\s+(?!(buy|sell)\s+\d)|^cancel-all$/i;

interface Asked {
  line: string;
  account: string | undefined;
}

export class LineReader {
  private readonly answered = signal<(Asked & { reading: Reading }) | null>(null);
  private asked: (Asked & { answer: Promise<Reading | null> }) | null = null;
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** Lines go in the order that they were entered, whichever is read first. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly desk: Desk) {}

  /** Never the reading of any other text. */
  of(line: string): Reading | null {
    const known = this.answered.value;
    return known?.line === line && known.account === this.desk.account.value ? known.reading : null;
  }

  /** Asks once the typing pauses. */
  want(line: string): void {
    clearTimeout(this.timer);
    if (line) this.timer = setTimeout(() => this.read(line), PAUSE_MS);
  }

  /** Through the safety gate. A line that can't be read is sent, for its rejection to say why. */
  async send(line: string, deliberate: boolean): Promise<Reply | null> {
    const { desk } = this;
    clearTimeout(this.timer);
    const request = { type: "line", line, account: desk.account.peek() } as const;
    const unchecked = CANCELS.test(line) || desk.connection.status.peek() !== "live";
    const answer = Promise.all([unchecked ? undefined : this.read(line), this.turn]);
    this.turn = answer;
    const [reading] = await answer;
    return featureOf(desk, Safety).deal(request, {
      deliberate,
      intents: reading ? this.intents(reading) : [],
      title: reading?.summary ?? line,
      warning: reading === null ? t("Its size and price could not be checked.") : undefined,
    });
  }

  /** The working order that a line names. A name that was used twice is the later order's. */
  orderOf({ order: name, account }: Reading): Order | undefined {
    return this.desk.blotter.working.value.findLast(
      ({ id, label, ...order }) =>
        id === Number(name) || (label !== null && label === name && order.account === account),
    );
  }

  private intents(reading: Reading): Intent[] {
    const { desk } = this;
    const { action, terms = [], symbols = [], account = null, branch } = reading;
    const changes = terms[0] ?? {};
    const order = this.orderOf(reading);
    switch (action) {
      case "amend":
        return amending(order, changes);
      case "activate":
        return order ? intentsOf({ type: "activate", order_id: order.id }, desk) : [];
      case "amend-held":
        return amendingHeld(desk, Number(reading.order), { ...changes, branch: branch ?? 0 });
      case "flatten":
      case "reverse":
        return closing(desk, symbols[0] ?? "", account, action === "reverse");
      default:
        return terms.flatMap(({ symbol, side, ...rest }) =>
          symbol && side ? { symbol, side, ...rest } : [],
        );
    }
  }

  /** Null if the server gave no answer. */
  private read(line: string): Promise<Reading | null> {
    const account = this.desk.account.peek();
    if (this.asked?.line === line && this.asked.account === account) return this.asked.answer;
    const answer = new Promise<Reading | null>((resolve) => {
      const timer = setTimeout(resolve, PATIENCE_MS, null);
      call<Reading>(inSession("lines/reading/"), "POST", { line, account })
        .then(resolve, () => resolve(null))
        .finally(() => clearTimeout(timer));
    }).then((reading) => {
      if (this.asked?.answer !== answer) return reading;
      if (reading) this.answered.value = { line, account, reading };
      else this.asked = null;
      return reading;
    });
    this.asked = { line, account, answer };
    return answer;
  }
}
