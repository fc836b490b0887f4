/** The ticket: a new order for the chosen contract, or an amendment of a working one. */

import { batch, computed, signal } from "@preact/signals";
import { isStop } from "../figures/terms";
import type { Order, Side } from "../wire/objects";
import { type Amendment, amendmentOf, BLANK, type Draft, isImmediate } from "./draft";
import type { Instruments } from "./instruments";

export class Ticket {
  private readonly chosen = signal("");
  private readonly typed = signal({ ...BLANK, symbol: "" });
  readonly amendment = signal<Amendment | null>(null);

  /** The contract in the depth panel and the ticket: the first listed, until one is chosen. */
  readonly symbol = computed(() => {
    const symbols = this.instruments.symbols.value;
    return symbols.includes(this.chosen.value) ? this.chosen.value : (symbols[0] ?? "");
  });

  /** Prices typed for one contract are never carried to another. */
  readonly draft = computed<Draft>(() => {
    const typed = this.typed.value;
    return typed.symbol === this.symbol.value ? typed : { ...typed, price: "", trigger: "" };
  });

  constructor(private readonly instruments: Instruments) {}

  choose(symbol: string): void {
    this.chosen.value = symbol;
    if (this.amendment.peek()?.order.symbol !== symbol) this.amendment.value = null;
  }

  edit(changes: Partial<Draft>): void {
    const draft = { ...this.draft.peek(), ...changes, symbol: this.symbol.peek() };
    if (isStop(draft.type) && isImmediate(draft.validity)) draft.validity = "day";
    this.typed.value = draft;
  }

  /** A click on a price: it moves the amendment in hand, or else makes a limit order. */
  pick(symbol: string, price: string, side?: Side): void {
    batch(() => {
      this.choose(symbol);
      if (this.amendment.peek()) this.editAmendment({ price });
      else this.edit({ type: "limit", price, side: side ?? this.draft.peek().side });
    });
  }

  amend(order: Order): void {
    this.chosen.value = order.symbol;
    this.amendment.value = amendmentOf(order);
  }

  editAmendment(changes: Partial<Amendment>): void {
    const amendment = this.amendment.peek();
    if (amendment) this.amendment.value = { ...amendment, ...changes };
  }

  leaveAmendment(): void {
    this.amendment.value = null;
  }
}
