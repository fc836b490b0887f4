/** One ladder: what it shows of the dealer's own, and what its clicks and keys do. */

import { computed, type ReadonlySignal, signal } from "@preact/signals";
import { PriceRows } from "../../figures/price-rows";
import { t } from "../../language";
import { BrokerOrders } from "../../state/broker-orders";
import { describeRequest } from "../../state/descriptions";
import type { Desk } from "../../state/desk";
import { takenAs } from "../../state/draft";
import { featureOf } from "../../state/features";
import { guiding } from "../../state/first-trade";
import { intentsOf } from "../../state/intents";
import { Quantities } from "../../state/quantity";
import { headed } from "../../state/reject-headings";
import { type Dealing, QUIET_MS, Safety } from "../../state/safety";
import { isAboutOrder } from "../../state/sentences";
import type { Refusal } from "../../state/why";
import type { BrokerOrder } from "../../wire/broker";
import type { Reply, Request } from "../../wire/frames";
import type { Instrument, Order, Side, Validity } from "../../wire/objects";
import { type Chip, chipsOf, type Part } from "./chips";
import { landmarksOf, marketRow } from "./market";
import { amendmentTo, cancellationOf, type Mode, orderAt } from "./requests";
import { settings } from "./settings";
import { type Cell, View } from "./view";

/** The same thing again, sooner than this, is the second half of a double click. */
const REPEAT_MS = 350;
/** A request that changed nothing has no update to wait for. */
const UPDATE_MS = 1000;
/** For a replacement, which the gate has passed together with its cancellation. */
const CHECKED: Dealing = { intents: [], confirm: false, deliberate: true };

const FOR_BEGINNERS = t(
  "On the ladder a click under Bids buys, and under Offers sells. It asks first until you finish or skip the guide.",
);

export interface Refused {
  detail: string;
  /** The market's own rejection, which Why? can explain. */
  refusal?: Refusal;
  cell?: Cell;
}

export class LadderModel {
  readonly symbol: string;
  readonly instrument: ReadonlySignal<Instrument>;
  readonly rows: PriceRows;
  readonly view: View;
  readonly mode = signal<Mode>("limit");
  readonly validity = signal<Validity>("day");
  readonly refused = signal<Refused | null>(null);
  readonly drag = signal<{ chip: Chip; row: number } | null>(null);
  readonly hovered = signal<(Cell & { chip?: string; stop: boolean }) | null>(null);
  /** The names of the fields that hold something that is not a number that they take. */
  readonly mistyped = new Set<string>();
  /** False while what it shows may be behind the market. */
  fresh = true;
  private last = { what: "", at: 0 };
  /** A reply can come before the account's update, and its order must not blink out meanwhile. */
  private readonly taken = signal<{ request: Request; before: unknown }[]>([]);
  private readonly heardOf = computed(() => [this.orders.value, this.held.value]);

  readonly orders = computed(() => this.own(this.desk.blotter.working.value));
  readonly held = computed(() => this.own(featureOf(this.desk, BrokerOrders).live.value));
  readonly position = computed(() => this.own(this.desk.blotter.positions.value)[0]);
  readonly chips = computed(() => {
    const unanswered = this.desk.requests.pending.value.filter(({ id, request }) => {
      if (request.type !== "place" && request.type !== "hold") return true;
      const { symbol, account = this.desk.account.value } = request.order;
      const arrived = this.orders.value.some((order) => order.client_order_id === id);
      return !arrived && this.own([{ symbol, account }]).length > 0;
    });
    const early = this.taken.value.filter(({ before }) => before === this.heardOf.value);
    const requests = [...unanswered, ...early].map(({ request }) => request);
    return chipsOf(this.orders.value, this.held.value, requests, this.rows);
  });

  constructor(
    private readonly desk: Desk,
    listed: ReadonlySignal<Instrument | undefined>,
  ) {
    const first = listed.peek();
    if (!first) throw new RangeError("A ladder needs a listed contract");
    this.instrument = computed(() => listed.value ?? first);
    this.symbol = first.symbol;
    this.rows = new PriceRows(first);
    this.view = new View(marketRow(first, this.rows), this.rows.lowest);
  }

  centre(): void {
    this.view.centreOn(marketRow(this.instrument.peek(), this.rows));
  }

  /** What a click on that side of that row would send, or why nothing. No row is the market. */
  orderAt(side: Side, row: number | null, stop = false): Request | string {
    return orderAt(side, row, {
      instrument: this.instrument.value,
      rows: this.rows,
      account: this.desk.account.value,
      quantity: featureOf(this.desk, Quantities).of(this.symbol),
      validity: this.validity.value,
      mode: stop ? "stop" : this.mode.value,
      exits: settings.value,
    });
  }

  /** The one of that key, or else the first in the cell that can be cancelled or moved. */
  chipAt({ row, column }: Cell, key?: string): Chip | undefined {
    const side = column === "buys" ? "buy" : column === "sells" && "sell";
    const here = this.chips.value.filter((c) => c.row === row && c.side === side && !c.state);
    return key ? here.find((chip) => chip.key === key) : here[0];
  }

  /** An empty cell of own orders does nothing, so a cancel that comes too late places no order. */
  press(cell: Cell, { stop = false, chip: key }: { stop?: boolean; chip?: string } = {}): void {
    const { row, column } = cell;
    const chip = this.chipAt(cell, key);
    if (this.repeats(`${column} ${row}`)) return;
    if (chip) this.cancel([chip]);
    else if (column === "bids") this.place("buy", cell, stop);
    else if (column === "offers") this.place("sell", cell, stop);
  }

  atMarket(side: Side): void {
    if (!this.repeats(`market ${side}`)) this.place(side);
  }

  cancel(chips: Chip[]): void {
    const parts = chips.flatMap((chip) => chip.parts);
    // Any one branch takes its whole broker order with it, and a second would be rejected.
    const ends = new Map(parts.map((part) => [this.endedWith(part)?.id ?? part, part]));
    for (const part of ends.values()) this.withdraw(cancellationOf(part));
  }

  /** The broker order that would end if this part were cancelled. */
  endedWith(part: Part): BrokerOrder | undefined {
    if ("held" in part) return part.held;
    const { id } = part.order;
    return this.held.value.find(({ branches }) => branches.some((one) => one.orders.includes(id)));
  }

  cancelAll(side?: Side): void {
    if (this.repeats(`cancel ${side}`)) return;
    const [symbol, account] = [this.symbol, this.desk.account.peek()];
    this.withdraw({ type: "cancel-all", symbol, side, account });
  }

  flatten(reverse: boolean): void {
    if (this.repeats("flatten")) return;
    const [symbol, account] = [this.symbol, this.desk.account.peek()];
    this.deal({ type: "flatten", symbol, reverse, account });
  }

  /** Ends a drag where it is. Its orders are taken as they are now, since some may have filled. */
  async drop(): Promise<void> {
    const drag = this.drag.peek();
    this.drag.value = null;
    if (!drag || drag.row === drag.chip.row) return;
    const cell: Cell = { row: drag.row, column: drag.chip.side === "buy" ? "buys" : "sells" };
    const parts = this.partsNow(drag.chip);
    if (parts.length === 0) this.refuse(t("That order ended before you let go of it."));
    for (const part of parts) {
      const replaced = "order" in part && this.isReplaced(part.order);
      const reply = await (replaced
        ? this.replace(part.order, cell)
        : this.deal(amendmentTo(drag.row, part, this.rows), cell));
      if (!reply?.ok) return;
    }
  }

  /** A stock's order can't change its price. One of the broker's would lose its exits. */
  isReplaced(order: Order): boolean {
    return Boolean(this.instrument.peek().stock) && !order.broker_order;
  }

  /** Whatever can stop the new order is tried before the old one is given up. */
  private async replace(old: Order, cell: Cell): Promise<Reply | null> {
    const { id, symbol, side, account, validity, remaining } = old;
    const [price, instrument] = [this.rows.priceAt(cell.row), this.instrument.peek()];
    const order = { symbol, side, account, validity, price, type: "limit" } as const;
    const placing = (quantity: number): Request => ({
      type: "place",
      order: { ...order, quantity },
    });
    const { lowerLimit, upperLimit } = landmarksOf(instrument, null, this.rows);
    if (cell.row < (lowerLimit ?? cell.row) || cell.row > (upperLimit ?? cell.row)) {
      this.refuse(t("Not moved: %(price)s is beyond the daily limit.", { price }), cell);
      return null;
    }
    if (instrument.entry && !takenAs("limit", instrument.entry)) {
      this.refuse(t("Not moved: this phase would take no new order in its place."), cell);
      return null;
    }
    let sentAt = 0;
    const cancelled = await this.deal({ type: "cancel", order_id: id }, cell, {
      onSend: () => (sentAt = performance.now()),
      title: t("Cancel order %(id)s, and replace it at %(price)s", { id, price }),
      intents: intentsOf(placing(remaining), this.desk),
    });
    if (!cancelled || !isAboutOrder(cancelled)) return cancelled;
    const left = cancelled.order.quantity - cancelled.order.filled;
    const late = performance.now() - sentAt > QUIET_MS || !this.fresh;
    const warning = t("Order %(id)s was cancelled some time ago, and prices may have moved.", {
      id,
    });
    const reply = await this.deal(
      placing(left),
      cell,
      late ? { deliberate: true, warning } : CHECKED,
    );
    if (!reply?.ok) {
      const { detail: reason = "", ...rest } = this.refused.peek() ?? {};
      const detail = t("Order %(id)s was cancelled, and not replaced. %(reason)s", { id, reason });
      this.refused.value = { ...rest, detail };
    }
    return reply;
  }

  private partsNow({ parts }: Chip): Chip["parts"] {
    const [now, named] = [this.chips.peek().filter(({ state }) => !state), parts.map(nameOf)];
    return now.flatMap((chip) => chip.parts).filter((part) => named.includes(nameOf(part)));
  }

  private place(side: Side, cell?: Cell, stop = false): void {
    const order = this.orderAt(side, cell?.row ?? null, stop);
    if (this.mistyped.size) this.refuse(t("Correct the field that is marked in red first."), cell);
    else if (typeof order === "string") this.refuse(order, cell);
    else this.deal(order, cell, guiding.peek() && cell ? { warning: FOR_BEGINNERS } : {});
  }

  private async deal(request: Request, cell?: Cell, more: Dealing = {}): Promise<Reply | null> {
    if (this.hindered()) return null;
    this.refused.value = null;
    const how = { confirm: settings.peek().confirm, fresh: this.fresh, ...more };
    return this.follow(request, featureOf(this.desk, Safety).deal(request, how), cell);
  }

  /** Nothing stands between a dealer and a cancellation. */
  private async withdraw(request: Request): Promise<Reply | null> {
    this.refused.value = null;
    const reply = await this.follow(request, this.desk.submit(request));
    if (!reply) this.refuse(t("Not sent: the terminal is not connected."));
    return reply;
  }

  private async follow(request: Request, answer: Promise<Reply | null>, cell?: Cell) {
    const before = this.heardOf.peek();
    const reply = await answer;
    if (reply?.ok && before === this.heardOf.peek()) {
      this.taken.value = [...this.taken.peek(), { request, before }];
      setTimeout(() => {
        this.taken.value = this.taken.peek().filter((one) => one.request !== request);
      }, UPDATE_MS);
    }
    if (reply && !reply.ok) {
      const { code, detail } = reply;
      const title = t("Rejected: %(request)s", { request: describeRequest(request) });
      const refusal = { title, code, detail, symbol: this.symbol };
      this.refused.value = { detail: headed(reply), cell, refusal };
    } else if (reply && isAboutOrder(reply) && reply.action !== "cancel" && reply.order.reason) {
      this.refuse(reply.order.reason, cell);
    }
    return reply;
  }

  private hindered(): boolean {
    const reason = this.desk.hindrance.peek();
    if (reason) this.refuse(t("Not sent. %(reason)s.", { reason }));
    return reason !== null;
  }

  refuse(detail: string, cell?: Cell): void {
    this.refused.value = { detail, cell };
  }

  private repeats(what: string): boolean {
    const before = this.last;
    this.last = { what, at: performance.now() };
    return before.what === what && this.last.at - before.at < REPEAT_MS;
  }

  private own<Item extends { symbol: string; account?: string }>(items: Item[]): Item[] {
    const account = this.desk.account.value;
    return items.filter((item) => item.symbol === this.symbol && item.account === account);
  }
}

function nameOf(part: Part): string {
  return "order" in part ? `${part.order.id}` : `${part.held.id}/${part.branch}`;
}
