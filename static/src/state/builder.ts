/** The strategy being built, and the exchange's preview of it. */

import { batch, computed, signal } from "@preact/signals";
import { isNumber } from "../figures/decimal";
import { signedRatio } from "../figures/symbols";
import { t } from "../language";
import type { NewSpread, Reply, Send } from "../wire/frames";
import type { Cover, Leg, Preview, Side } from "../wire/objects";
import { tryLots } from "./draft";
import { headed } from "./reject-headings";

export interface DraftLeg {
  /** Stays the same as the leg is edited. */
  key: number;
  symbol: string;
  side: Side;
  ratio: string;
}

export class Builder {
  readonly legs = signal<DraftLeg[]>([]);
  readonly cover = signal<Cover | null>(null);
  /** How the dealer would trade it. A blank price is fair value. */
  readonly side = signal<Side>("buy");
  readonly price = signal("");

  /** What can be asked of the exchange, or else what is missing. */
  readonly spread = computed<NewSpread | string>(() => {
    const cover = this.cover.value ?? undefined;
    const legs = this.legs.value.map(({ symbol, side, ratio }) => ({
      symbol,
      side,
      ratio: tryLots(ratio) ?? 0,
    }));
    if (legs.length < (cover ? 1 : 2))
      return t("A strategy has two legs or more, or one and a cover.");
    if (legs.some(({ ratio }) => ratio < 1)) return t("Give each ratio as a whole number from 1.");
    if (cover && !(isNumber(cover.delta) && isNumber(cover.price))) {
      return t("Give the cover's delta and price as plain numbers.");
    }
    return { legs, cover };
  });

  private readonly answer = signal<{ to: NewSpread; is: Preview | string } | null>(null);
  /** The last preview, which stays on screen until that of the legs as they now are arrives. */
  readonly preview = computed(() => {
    const is = this.answer.value?.is;
    return typeof this.spread.value === "object" && typeof is === "object" ? is : null;
  });
  readonly current = computed(() => this.answer.value?.to === this.spread.value);
  readonly problem = computed(() => {
    const [spread, is] = [this.spread.value, this.answer.value?.is];
    if (typeof spread === "string") return spread;
    return typeof is === "string" ? is : null;
  });

  private readonly asked = new Map<string, NewSpread>();
  private count = 0;

  constructor(private readonly send: Send) {}

  /** One lot more on this side of an option, so a click on the other side takes one away. */
  add(symbol: string, side: Side): void {
    const legs = this.legs.peek();
    const held = legs.find((leg) => leg.symbol === symbol);
    if (!held) {
      this.setLegs([...legs, { key: ++this.count, symbol, side, ratio: "1" }]);
      return;
    }
    const lots = this.lotsOf(symbol) + signedRatio({ side, ratio: 1 });
    if (lots === 0) this.remove(held.key);
    else this.edit(held.key, { side: lots > 0 ? "buy" : "sell", ratio: `${Math.abs(lots)}` });
  }

  /** Negative if sold. */
  lotsOf(symbol: string): number {
    const leg = this.legs.value.find((one) => one.symbol === symbol);
    return leg ? signedRatio({ side: leg.side, ratio: tryLots(leg.ratio) ?? 0 }) : 0;
  }

  edit(key: number, changes: Partial<DraftLeg>): void {
    this.setLegs(this.legs.peek().map((leg) => (leg.key === key ? { ...leg, ...changes } : leg)));
  }

  remove(key: number): void {
    this.setLegs(this.legs.peek().filter((leg) => leg.key !== key));
  }

  load(legs: Leg[], cover: Cover | null = null): void {
    batch(() => {
      this.setLegs(legs.map((leg) => ({ ...leg, key: ++this.count, ratio: `${leg.ratio}` })));
      this.cover.value = cover;
    });
  }

  /** Asks for a preview, which changes nothing in the market and so is never resolved. */
  refresh(): void {
    const spread = this.spread.peek();
    if (typeof spread === "string") return;
    const id = `preview-${++this.count}`;
    for (const [earlier, of] of this.asked) if (of !== spread) this.asked.delete(earlier);
    if (this.send({ type: "preview", id, spread })) this.asked.set(id, spread);
  }

  receive(reply: Reply): void {
    const to = this.asked.get(reply.id);
    this.asked.delete(reply.id);
    if (!to) return;
    if (!reply.ok) this.answer.value = { to, is: headed(reply) };
    else if (reply.action === "preview") this.answer.value = { to, is: reply.preview };
  }

  /** A price that was typed for other legs means nothing for these. */
  private setLegs(legs: DraftLeg[]): void {
    batch(() => {
      this.legs.value = legs;
      this.price.value = "";
      if (legs.length) return;
      this.cover.value = this.answer.value = null;
    });
  }
}
