/** The one gate between a click or a key and the market. */

import { effect, signal } from "@preact/signals";
import { t } from "../language";
import type { Reply, Request } from "../wire/frames";
import type { Instrument } from "../wire/objects";
import { describeRequest } from "./descriptions";
import type { Desk } from "./desk";
import type { Feed } from "./feeds";
import { intentsOf } from "./intents";
import { settings } from "./settings";
import { type Intent, priceWarning, sizeWarning } from "./warnings";

/** The same request again this soon is a bounce of the finger, and not a second order. */
export const BOUNCE_MS = 300;
/** The server's clock comes every second. The line is given up only later than this. */
export const QUIET_MS = 3000;
export const PRICES_WAIT_MS = 2000;

export interface Dealing {
  /** Asks first, even if nothing is unusual. */
  confirm?: boolean;
  /** False if the figures that the dealer acted on are stale, such as a ladder's book. */
  fresh?: boolean;
  /** It can't be a bounce, even if it is the same as the last. */
  deliberate?: boolean;
  /** What makes two requests the same press, where that is not their being equal. */
  gesture?: string;
  /** What it would put in the market, where the request doesn't show that. */
  intents?: Intent[];
  /** How a confirmation words it. */
  title?: string;
  /** A warning of the caller's own. */
  warning?: string;
  /** Called as an order that has passed its checks goes. */
  onSend?(): void;
}

export interface Question {
  title: string;
  intents: Intent[];
  warnings: string[];
  answer(send: boolean): void;
}

export class Safety {
  /** What the dealer is being asked to confirm. */
  readonly question = signal<Question | null>(null);
  private heardAt = 0;
  private last = { text: "", at: 0 };
  private readonly unanswered = new Set<string>();

  constructor(private readonly desk: Desk) {
    effect(() => {
      if (desk.clock.reading.value) this.heardAt = performance.now();
    });
  }

  /** Gives the reply, or null if nothing was sent. What needs no question goes in this tick. */
  async deal(request: Request, how: Dealing = {}): Promise<Reply | null> {
    const { desk } = this;
    const intents = how.intents ?? intentsOf(request, desk);
    const title = how.title ?? describeRequest(request);
    const text = how.gesture ?? JSON.stringify(request);
    if (!how.deliberate && this.repeats(text, title)) return null;
    this.last = { text, at: performance.now() };
    this.unanswered.add(text);
    try {
      const checked = intents.length > 0 || how.confirm || how.warning;
      if (!checked || desk.connection.status.peek() !== "live") return await desk.submit(request);
      if (this.question.peek()) {
        return this.withhold(title, t("Another order is waiting for your answer."));
      }
      return await this.check(request, { ...how, intents, title });
    } finally {
      this.unanswered.delete(text);
    }
  }

  private withhold(request: string, detail: string): null {
    const title = t("Not sent: %(request)s", { request });
    this.desk.messages.say({ tone: "plain", title, detail });
    return null;
  }

  private repeats(text: string, title: string): boolean {
    const bounced = text === this.last.text && performance.now() - this.last.at < BOUNCE_MS;
    if (!bounced && !this.unanswered.has(text)) return false;
    this.desk.messages.say({
      tone: "plain",
      title: t("Not sent twice: %(request)s", { request: title }),
      detail: bounced
        ? t("That was a double press. Press again if you want another.")
        : t("The same request is still waiting for its answer."),
    });
    return true;
  }

  private async check(request: Request, how: Dealing & Pick<Question, "intents" | "title">) {
    const { desk } = this;
    const { intents, title } = how;
    // Every future's prices are always here. Any other's may have to be fetched.
    const others = intents.map(({ symbol }) => symbol).filter((one) => !desk.instruments.has(one));
    const feeds = new Map<string, Feed<Instrument>>();
    for (const symbol of new Set(others))
      feeds.set(symbol, desk.feeds.watch(`instrument:${symbol}`));
    try {
      const coming = [...feeds.values()].filter((feed) => !hasCome(feed));
      if (coming.length) await arrival(coming);
      const stale = this.staleness(intents, feeds, how.fresh);
      const warnings = [stale, how.warning, ...this.oddities(intents, feeds)];
      if (warnings.some(Boolean) || how.confirm || settings.peek().confirm) {
        if (!(await this.ask(title, intents, warnings))) return null;
        const since = !stale && this.staleness(intents, feeds);
        const live = desk.connection.status.peek() === "live";
        if (since && live && !(await this.ask(title, intents, [since]))) return null;
      }
      how.onSend?.();
      return desk.submit(request);
    } finally {
      for (const symbol of feeds.keys()) desk.feeds.release(`instrument:${symbol}`);
    }
  }

  private staleness(intents: Intent[], feeds: Map<string, Feed<Instrument>>, fresh = true) {
    const silence = performance.now() - this.heardAt;
    if (intents.length && silence > QUIET_MS) {
      const seconds = Math.floor(silence / 1000);
      return t("Prices may be stale: the market has been silent for %(seconds)s seconds.", {
        seconds,
      });
    }
    const behind = intents.find(({ symbol }) => {
      const feed = feeds.get(symbol);
      return (
        !fresh || !(feed ? feed.fresh.peek() || feed.gone.peek() : this.desk.quotesFresh.peek())
      );
    });
    if (!behind) return null;
    return t("The prices of %(symbol)s are stale: the market may have moved.", {
      symbol: behind.symbol,
    });
  }

  private oddities(intents: Intent[], feeds: Map<string, Feed<Instrument>>) {
    const { instruments, stocks } = this.desk;
    return intents.flatMap((intent) => {
      const contract = feeds.get(intent.symbol)?.data.peek() ?? instruments.get(intent.symbol);
      return [
        sizeWarning(intent, stocks.has(intent.symbol), settings.peek()),
        contract && priceWarning(intent, contract, settings.peek()),
      ];
    });
  }

  private ask(title: string, intents: Intent[], found: (string | null | undefined)[]) {
    // Another's question may have come up while this one waited for its prices.
    if (this.question.peek()) {
      return this.withhold(title, t("Another order is waiting for your answer."));
    }
    return new Promise<boolean>((resolve) => {
      const question: Question = {
        title,
        intents,
        warnings: [...new Set(found.flatMap((warning) => warning || []))],
        answer: (send) => {
          if (this.question.peek() !== question) return;
          this.question.value = null;
          if (!send) this.withhold(title, t("You chose not to send it."));
          resolve(send);
        },
      };
      this.question.value = question;
    });
  }
}

function hasCome({ data, gone }: Feed<unknown>): boolean {
  return data.value !== null || gone.value;
}

function arrival(feeds: Feed<unknown>[]): Promise<void> {
  let stop = () => {};
  return new Promise<void>((resolve) => {
    const timer = setTimeout(resolve, PRICES_WAIT_MS);
    const unwatch = effect(() => {
      if (feeds.every(hasCome)) resolve();
    });
    stop = () => {
      clearTimeout(timer);
      unwatch();
    };
  }).then(() => stop());
}
