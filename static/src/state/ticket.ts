/** The ticket: a new order or a quote for the chosen contract, or an amendment of a working one. */

import { batch, computed, signal } from "@preact/signals";
import { isStop } from "../figures/terms";
import type { Order, Side } from "../wire/objects";
import type { Contracts } from "./contracts";
import { type Amendment, amendmentOf, BLANK, type Draft, isImmediate } from "./draft";
import type { Instruments } from "./instruments";

export class Ticket {
  readonly chosen = signal("");
  private readonly typed = signal({ ...BLANK, symbol: "" });
  readonly amendment = signal<Amendment | null>(null);
  private readonly quoted = signal("");
  /** The size that a quote starts with: that of the request which it answers. */
  readonly quoteLots = signal("1");

  /** The contract in the depth panel and the ticket: the first listed, until one is chosen. */
  readonly symbol = computed(() => {
    const chosen = this.chosen.value;
    return this.contracts.isListed(chosen) ? chosen : (this.instruments.symbols.value[0] ?? "");
  });
  /** Undefined for the moment that an option or a spread takes to arrive. */
  readonly instrument = computed(() => this.contracts.get(this.symbol.value));
  /** Whether it makes a two-sided quote, which lasts only while its contract is chosen. */
  readonly quoting = computed(() => this.quoted.value === this.symbol.value);

  /** Prices typed for one contract are never carried to another. */
  readonly draft = computed<Draft>(() => {
    const typed = this.typed.value;
    if (typed.symbol === this.symbol.value) return typed;
    const taken = this.instrument.value?.order_types.includes(typed.type);
    return { ...typed, type: taken ? typed.type : "limit", price: "", trigger: "" };
  });

  constructor(
    private readonly instruments: Instruments,
    private readonly contracts: Contracts,
  ) {}

  choose(symbol: string): void {
    this.chosen.value = symbol;
    this.quoted.value = "";
    if (this.amendment.peek()?.order.symbol !== symbol) this.amendment.value = null;
  }

  quote(symbol: string, lots: number | null = null): void {
    batch(() => {
      this.quoteLots.value = `${lots ?? 1}`;
      this.chosen.value = this.quoted.value = symbol;
      this.amendment.value = null;
    });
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
      if (price && this.amendment.peek()) this.editAmendment({ price });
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
