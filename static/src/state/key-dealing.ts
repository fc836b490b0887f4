/** What the keys that trade do. Each says what it did, or why it couldn't. */

import { type BookSide, bestOf } from "../figures/best";
import { decimal, formatDecimal, formatLots } from "../figures/decimal";
import { stepThrough } from "../figures/ticks";
import { t } from "../language";
import type { OrderChanges, Request } from "../wire/frames";
import type { Instrument, Order, Side } from "../wire/objects";
import { describeOrder } from "./descriptions";
import type { Desk } from "./desk";
import { flash } from "./echo";
import { featureOf } from "./features";
import { Quantities } from "./quantity";
import { type Dealing, Safety } from "./safety";
import { aboutReply, type Sentence } from "./sentences";

/** How long the account's stream may lag behind a reply. */
const LAG_MS = 1000;

/** Panels that have their own terms for a limit order. Each gives it, or why not, or else null. */
export const shapers: ((symbol: string, side: Side, price: string) => Request | string | null)[] =
  [];

export class KeyDealing {
  /** The order that the dealer picked to move, until they place another by key. */
  private picked: number | null = null;
  /** Where the last move asked for an order to be, so that quick presses add up. */
  private asked: { id: number; changes: OrderChanges; until: number } | null = null;

  constructor(private readonly desk: Desk) {}

  /** A limit order at the best price on one side of the book. */
  async place(symbol: string, side: Side, at: BookSide): Promise<void> {
    const { desk } = this;
    const hindrance = desk.hindranceTo("place", symbol);
    if (hindrance) return this.refuse(hindrance);
    const contract = this.contract(symbol);
    if (!contract) return this.refuse(t("The prices of %(symbol)s have not arrived.", { symbol }));
    const price = bestOf(contract, at)?.price;
    if (price === undefined) {
      return this.refuse(
        at === "bid"
          ? t("%(symbol)s has no bid.", { symbol })
          : t("%(symbol)s has no offer.", { symbol }),
      );
    }
    const quantity = featureOf(desk, Quantities).of(symbol);
    const order = { symbol, side, quantity, price, account: desk.account.peek() };
    const shaped = shapers.map((shape) => shape(symbol, side, price)).find(Boolean);
    if (typeof shaped === "string") return this.refuse(shaped);
    this.picked = null;
    await this.send(
      shaped ?? { type: "place", order: { ...order, type: "limit", validity: "day" } },
      // The first press may move the price, so that the second would be another request.
      { gesture: `${side} ${at} ${symbol} ${quantity}` },
    );
  }

  async move(symbol: string, ticks: number): Promise<void> {
    const { desk } = this;
    const hindrance = desk.hindranceTo("amend", symbol);
    if (hindrance) return this.refuse(hindrance);
    const [order, contract] = [this.inHand(symbol), this.contract(symbol)];
    if (!order || !contract) return this.refuse(noOrder(symbol));
    if (desk.stocks.has(symbol)) {
      return this.refuse(t("A share order's price can't be amended. Cancel it and place another."));
    }
    const recent = this.asked?.id === order.id && performance.now() < this.asked.until;
    const changes: OrderChanges = {};
    for (const field of pricesOf(order)) {
      const from = (recent && this.asked?.changes[field]) || order[field];
      if (!from) continue;
      const to = stepThrough(decimal(from), contract.ticks, ticks);
      changes[field] = formatDecimal(to, contract.decimals);
    }
    const asked = { id: order.id, changes, until: Number.POSITIVE_INFINITY };
    this.asked = asked;
    const title = describeOrder({ ...order, ...changes });
    const done = await this.send(
      { type: "amend", order_id: order.id, changes },
      {
        deliberate: true,
        fresh: desk.blotter.fresh.peek(),
        title: t("Move order %(id)s: %(order)s", { id: order.id, order: title }),
      },
    );
    asked.until = done ? performance.now() + LAG_MS : 0;
  }

  /** Goes back through the contract's orders, for `move` to act on. */
  pick(symbol: string): void {
    const orders = this.movable(symbol);
    const at = orders.findIndex(({ id }) => id === this.inHand(symbol)?.id);
    const order = orders.at(at - 1);
    if (!order) {
      flash({ tone: "warning", title: noOrder(symbol), detail: "" });
      return;
    }
    this.picked = order.id;
    const title = t("The keys now move order %(id)s", { id: order.id });
    flash({ tone: "plain", title, detail: describeOrder(order) });
  }

  /** The server knows best what is working, so this is sent whatever the screen shows. */
  async cancel(symbol?: string, side?: Side): Promise<void> {
    if (this.desk.watchOnly.peek()) return this.refuse(t("Watching only"));
    const request = {
      type: "cancel-all",
      account: this.desk.account.peek(),
      symbol,
      side,
    } as const;
    await this.send(request, { deliberate: true });
  }

  async flatten(symbol: string, reverse: boolean): Promise<void> {
    const { desk } = this;
    const hindrance = desk.hindrance.peek();
    if (hindrance) return this.refuse(hindrance);
    const request = { type: "flatten", symbol, reverse, account: desk.account.peek() } as const;
    await this.send(request, { fresh: desk.blotter.fresh.peek() });
  }

  preset(symbol: string, at: number): void {
    const quantities = featureOf(this.desk, Quantities);
    const quantity = quantities.presets(symbol)[at];
    if (quantity === undefined || !symbol) return;
    quantities.set(symbol, quantity);
    flash({
      tone: "plain",
      title: t("Quantity %(quantity)s in %(symbol)s", { quantity: formatLots(quantity), symbol }),
      detail: t("For the ladder and the keys that trade."),
    });
  }

  private movable(symbol: string): Order[] {
    const account = this.desk.account.peek();
    return this.desk.blotter.working
      .peek()
      .filter((order) => order.symbol === symbol && order.account === account && !order.quote)
      .filter((order) => order.status !== "inactive" && (order.price ?? order.trigger) !== null);
  }

  private inHand(symbol: string): Order | undefined {
    const orders = this.movable(symbol);
    return orders.find(({ id }) => id === this.picked) ?? orders.at(-1);
  }

  /** A panel that is pinned to a contract watches it, though the desk doesn't follow it. */
  private contract(symbol: string): Instrument | undefined {
    const { contracts, feeds } = this.desk;
    const followed = contracts.get(symbol);
    if (followed || !symbol) return followed;
    const watched = feeds.watch<Instrument>(`instrument:${symbol}`).data.peek();
    feeds.release(`instrument:${symbol}`);
    return watched ?? undefined;
  }

  private async send(request: Request, how: Dealing): Promise<boolean> {
    const { messages } = this.desk;
    const before = messages.all.peek()[0];
    const reply = await featureOf(this.desk, Safety).deal(request, how);
    const said = messages.all.peek()[0];
    if (reply) flash(aboutReply({ id: reply.id, request, inDoubt: false }, reply));
    else if (said && said !== before) flash(said);
    return reply?.ok ?? false;
  }

  private refuse(detail: string): void {
    const sentence: Sentence = { tone: "warning", title: t("Nothing sent"), detail };
    this.desk.messages.say(sentence);
    flash(sentence);
  }
}

function noOrder(symbol: string): string {
  return t("You have no order to move in %(symbol)s.", { symbol });
}

/** A plain stop's limit is the market's protection, and follows its trigger. */
function pricesOf({ status, type }: Order): ("price" | "trigger")[] {
  if (status !== "waiting") return ["price"];
  return type === "stop" ? ["trigger"] : ["price", "trigger"];
}
