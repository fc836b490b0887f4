/** The ticket: a new order or a quote for the chosen contract, or an amendment of a working one. */

import { batch, computed, signal } from "@preact/signals";
import type { Order, Side } from "../wire/objects";
import type { Contracts, Unit } from "./contracts";
import { type Amendment, amendmentOf, BLANK, type Draft, type Plan, takenAs } from "./draft";

/** What a stock's ticket starts with, which is needed before the stock's own `lot` arrives. */
const BOARD_LOT = 100;

export class Ticket {
  readonly chosen = signal("");
  private readonly typed = signal({ ...BLANK, symbol: "", unit: "lots" as Unit });
  readonly amendment = signal<Amendment | null>(null);
  private readonly quoted = signal("");
  /** The size that a quote starts with: that of the request which it answers. */
  readonly quoteLots = signal("1");

  /** The contract in the depth panel and the ticket: the first listed, until one is chosen. */
  readonly symbol = computed(() => {
    const chosen = this.chosen.value;
    return this.contracts.isListed(chosen) ? chosen : this.contracts.first();
  });
  /** Undefined for the moment that an option or a spread takes to arrive. */
  readonly instrument = computed(() => this.contracts.get(this.symbol.value));
  /** What the contract takes in its present phase, once that is known. */
  readonly entry = computed(() => this.contracts.inFull(this.symbol.value)?.entry);
  /** Whether it makes a two-sided quote, which lasts only while its contract is chosen. */
  readonly quoting = computed(() => this.quoted.value === this.symbol.value);

  /** Prices typed for one contract are never carried to another, nor lots to shares. */
  readonly draft = computed<Draft>(() => {
    const typed = this.typed.value;
    if (typed.symbol === this.symbol.value) return typed;
    const unit = this.contracts.unitOf(this.symbol.value);
    if (unit !== typed.unit) {
      return { ...BLANK, side: typed.side, quantity: `${unit === "board lots" ? BOARD_LOT : 1}` };
    }
    const taken = this.instrument.value?.order_types.includes(typed.type);
    const blank = { price: "", trigger: "", target: "", trail: "" };
    return { ...typed, type: taken ? typed.type : "limit", ...blank };
  });

  constructor(private readonly contracts: Contracts) {}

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
    const symbol = this.symbol.peek();
    const draft = { ...this.draft.peek(), ...changes, symbol, unit: this.contracts.unitOf(symbol) };
    if (changes.type && changes.plan === undefined) draft.plan = null;
    const taken = changes.type && takenAs(draft.type, this.entry.peek());
    if (taken && !taken.validities.includes(draft.validity)) draft.validity = "day";
    this.typed.value = draft;
  }

  /** A stop is valued as the market order that it will be. */
  hold(plan: Plan): void {
    const { validity } = this.draft.peek();
    const type = plan === "bracket" || plan === "oco" ? "limit" : "market";
    // A limit price left over from another order would make a held stop a stop-limit.
    const price = plan === "held-stop" ? "" : this.draft.peek().price;
    this.edit({ plan, type, price, validity: validity === "gtc" ? validity : "day" });
  }

  /** A click on a price: it moves the amendment in hand, if not a stock's, or makes a limit order. */
  pick(symbol: string, price: string, side?: Side): void {
    batch(() => {
      this.choose(symbol);
      const movable = this.contracts.unitOf(symbol) === "lots";
      if (!movable) this.leaveAmendment();
      const draft = this.draft.peek();
      const plan = draft.plan === "bracket" || draft.plan === "oco" ? draft.plan : null;
      if (price && this.amendment.peek()) this.editAmendment({ price });
      else this.edit({ plan, type: "limit", price, side: side ?? draft.side });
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
