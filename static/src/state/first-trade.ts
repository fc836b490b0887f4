/** The guided first trade. Its step is worked out from what the student has really done. */

import { computed, effect, type Signal, signal } from "@preact/signals";
import type { Fill } from "../wire/objects";
import { briefing } from "./briefing";
import type { Desk } from "./desk";
import { preference } from "./preferences";

export const STEPS = ["choose", "buy", "see", "close", "done"] as const;
export type Step = (typeof STEPS)[number];

export interface Progress {
  finished: boolean;
  /** The session that it began in, and the last trade that the student had made there by then. */
  session: string;
  after: number;
  /** They have been shown the position. */
  seen: boolean;
}

export interface Trade {
  symbol: string;
  account: string;
  /** Bought less sold, since the guide began. */
  net: number;
}

/** The trade that the first fill after `after` opened, even if it was a sale. Newest are first. */
export function tradeOf(fills: Fill[], after: number): Trade | null {
  const since = fills.filter((fill) => fill.trade_id > after).reverse();
  const [first] = since;
  if (!first) return null;
  const { symbol, account } = first;
  let net = 0;
  for (const fill of since.filter((one) => one.symbol === symbol && one.account === account)) {
    net += fill.side === "buy" ? fill.quantity : -fill.quantity;
    if (net === 0) break;
  }
  return { symbol, account, net };
}

export function stepOf(chose: boolean, trade: Trade | null, seen: boolean): Step {
  if (!trade) return chose ? "buy" : "choose";
  if (trade.net === 0) return "done";
  return seen ? "close" : "see";
}

/** The guide is on the screen, and has not reached its end. */
export const guiding = signal(false);

const UNSTARTED: Progress = { finished: false, session: "", after: 0, seen: false };

export class FirstTrade {
  private readonly progress: Signal<Progress> = preference("first-trade", UNSTARTED);
  private readonly chose = signal(false);

  readonly trade = computed(() =>
    tradeOf(this.desk.blotter.fills.value, Number(this.progress.value.after) || 0),
  );
  /** Null while there is no guide on the screen. */
  readonly step = computed(() => {
    const { finished, session, seen } = this.progress.value;
    const { desk } = this;
    if (finished || desk.watchOnly.value || session !== desk.session.value?.slug) return null;
    return stepOf(this.chose.value, this.trade.value, !!seen);
  });

  constructor(private readonly desk: Desk) {
    effect(() => {
      const { finished, session } = this.progress.value;
      if (finished || session === desk.session.value?.slug) return;
      if (briefing.value.scenario) return; // its trades would count in the lesson's marks
      if (desk.blotter.accounts.value.length && desk.blotter.fresh.value) this.begin();
    });
    effect(() => {
      if (desk.ticket.chosen.value) this.chose.value = true;
    });
  }

  restart(): void {
    this.chose.value = false;
    this.begin();
  }

  /** Past a step that needs nothing done. */
  next(): void {
    if (this.step.peek() === "choose") this.chose.value = true;
    else this.progress.value = { ...this.progress.peek(), seen: true };
  }

  finish(): void {
    this.progress.value = { ...UNSTARTED, finished: true };
  }

  private begin(): void {
    const { session, blotter } = this.desk;
    const after = blotter.fills.peek()[0]?.trade_id ?? 0;
    this.progress.value = { ...UNSTARTED, session: session.peek()?.slug ?? "", after };
  }
}
