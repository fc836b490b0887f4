/** Prices that the dealer wants to be told of. Each fires once, while a terminal is open. */

import { computed, effect, signal, untracked } from "@preact/signals";
import { decimal, tryDecimal } from "../figures/decimal";
import { t } from "../language";
import type { Instrument } from "../wire/objects";
import type { Desk } from "./desk";
import { flash } from "./echo";
import type { Feed } from "./feeds";
import { preference } from "./preferences";
import type { Sentence } from "./sentences";

export const MOST_ALERTS = 20;
/** Over all of a user's sessions. The oldest make room. */
const MOST_SAVED = 100;
const SHOWN_MS = 10_000;

export interface PriceAlert {
  session: string;
  symbol: string;
  when: "above" | "below";
  price: string;
  /** The last price that set it off. */
  firedAt?: string;
}

const saved = preference<{ alerts: unknown }>("price-alerts", { alerts: [] });
const everywhere = computed(() => {
  const { alerts } = saved.value;
  return Array.isArray(alerts) ? alerts.filter(isAlert) : [];
});

export class Alerting {
  readonly all = computed(() =>
    everywhere.value.filter(({ session }) => session === this.slug.value),
  );
  /** The latest to fire. */
  readonly fired = signal<PriceAlert | null>(null);
  private readonly slug = computed(() => this.desk.session.value?.slug ?? "");
  private readonly feeds = signal(new Map<string, Feed<Instrument>>());

  constructor(private readonly desk: Desk) {
    effect(() => {
      const symbols = this.all.value.map(({ symbol }) => symbol);
      const unquoted = symbols.filter((one) => !desk.instruments.has(one) && !desk.stocks.get(one));
      untracked(() => this.follow(unquoted));
    });
    effect(() => {
      for (const alert of this.all.value) {
        const last = alert.firedAt ? null : this.lastOf(alert.symbol);
        if (last && reaches(last, alert)) untracked(() => this.fire(alert, last));
      }
    });
  }

  lastOf(symbol: string): string | null {
    const { instruments, stocks, contracts } = this.desk;
    const quoted = instruments.get(symbol) ?? stocks.get(symbol) ?? contracts.inFull(symbol);
    return (quoted ?? this.feeds.value.get(symbol)?.data.value)?.last ?? null;
  }

  /** Returns why it can't be set, or null once it is. */
  add(symbol: string, when: PriceAlert["when"], typed: string): string | null {
    const alert = { session: this.slug.peek(), symbol, when, price: typed.trim() };
    const [price, last] = [tryDecimal(typed), this.lastOf(symbol)];
    if (price === null) return t("Give the price as a plain number, such as 1600.5.");
    if (last && reaches(last, alert)) {
      return t("The last price, %(last)s, is there already.", { last });
    }
    const same = (other: PriceAlert) =>
      other.symbol === symbol && other.when === when && decimal(other.price) === price;
    const old = this.all.peek().find(same);
    if (old && !old.firedAt) return t("That alert is set already.");
    if (!old && this.all.peek().length >= MOST_ALERTS) {
      return t("A session has at most %(most)s alerts. Remove one first.", { most: MOST_ALERTS });
    }
    keep([...everywhere.peek().filter((other) => other !== old), alert]);
    return null;
  }

  remove(alert: PriceAlert): void {
    keep(everywhere.peek().filter((other) => other !== alert));
  }

  private fire(alert: PriceAlert, last: string): void {
    const fired = { ...alert, firedAt: last };
    keep(everywhere.peek().map((other) => (other === alert ? fired : other)));
    const { symbol, price } = alert;
    const sentence: Sentence = {
      tone: "warning",
      title:
        alert.when === "above"
          ? t("Price alert: %(symbol)s at or above %(price)s", { symbol, price })
          : t("Price alert: %(symbol)s at or below %(price)s", { symbol, price }),
      detail: t("It traded at %(last)s.", { last }),
    };
    this.desk.messages.say(sentence);
    flash(sentence, SHOWN_MS);
    this.fired.value = fired;
  }

  private follow(symbols: string[]): void {
    const before = this.feeds.peek();
    const wanted = [...new Set(symbols)];
    if (wanted.length === before.size && wanted.every((symbol) => before.has(symbol))) return;
    const watch = (symbol: string) => this.desk.feeds.watch<Instrument>(`instrument:${symbol}`);
    this.feeds.value = new Map(wanted.map((symbol) => [symbol, watch(symbol)]));
    for (const symbol of before.keys()) this.desk.feeds.release(`instrument:${symbol}`);
  }
}

function keep(alerts: PriceAlert[]): void {
  saved.value = { alerts: alerts.slice(-MOST_SAVED) };
}

function reaches(last: string, { when, price }: PriceAlert): boolean {
  return when === "above" ? decimal(last) >= decimal(price) : decimal(last) <= decimal(price);
}

function isAlert(found: Partial<Record<keyof PriceAlert, unknown>> | null): found is PriceAlert {
  return (
    typeof found?.session === "string" &&
    typeof found.symbol === "string" &&
    (found.when === "above" || found.when === "below") &&
    typeof found.price === "string" &&
    tryDecimal(found.price) !== null &&
    ["string", "undefined"].includes(typeof found.firedAt)
  );
}
