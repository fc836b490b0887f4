/** Everything that the terminal knows, fed by the one socket. Panels only read it and call it. */

import { batch, computed, effect, signal } from "@preact/signals";
import { PHASES } from "../figures/terms";
import { t } from "../language";
import { Connection, type Listener, type Socket } from "../wire/connection";
import type { Reply, Request, ServerFrame, StreamFrame } from "../wire/frames";
import { lens } from "../wire/lens";
import type { Entry, Session, Strategy } from "../wire/objects";
import { type Pending, Requests } from "../wire/requests";
import { Streams } from "../wire/streams";
import { Blotter } from "./blotter";
import { Board } from "./board";
import { BrokerOrders } from "./broker-orders";
import { Builder } from "./builder";
import { Catalogue } from "./catalogue";
import { aboutMove } from "./clearing-sentences";
import { MarketClock } from "./clock";
import { warnOfCloseOuts } from "./close-outs";
import { Contracts } from "./contracts";
import { Costing } from "./costing";
import { describeRequest } from "./descriptions";
import { DisconnectGuard } from "./disconnect-guard";
import { featureOf } from "./features";
import { Feeds } from "./feeds";
import { AccountFunds } from "./funds";
import { LineHistory } from "./history";
import { Instruments } from "./instruments";
import { warnOfLastDays } from "./last-days";
import { Messages } from "./messages";
import { Notices } from "./notices";
import { OwnRequests } from "./own-requests";
import { aboutCorrection, aboutRequest } from "./request-sentences";
import { aboutChange, aboutExpiry, aboutFills, aboutReply } from "./sentences";
import type { Shelf } from "./shelf";
import { Standings } from "./standings";
import { Stocks } from "./stocks";
import { Tape } from "./tape";
import { Ticket } from "./ticket";

const PAUSED = t("Session paused");
const TAKEN = {
  place: [(entry: Entry) => entry.orders.length > 0, t("orders")],
  amend: [(entry: Entry) => entry.amend.length > 0, t("amendments")],
  cancel: [(entry: Entry) => entry.cancel, t("cancellations")],
  deactivate: [(entry: Entry) => entry.deactivate, t("deactivations")],
} as const;

export class Desk implements Listener {
  readonly session = signal<Session | null>(null);
  readonly clock = new MarketClock();
  readonly messages = new Messages(() => this.clock.now());
  readonly instruments = new Instruments();
  readonly stocks = new Stocks();
  readonly tape = new Tape();
  readonly connection: Connection;
  readonly requests: Requests;
  readonly history: LineHistory;

  // The first subscriptions are made before there is a connection, and sent on its `hello`.
  private readonly streams = new Streams((frame) => this.connection?.send(frame));
  readonly feeds = new Feeds(this.streams);
  readonly catalogue = new Catalogue(this.feeds, this.stocks);
  readonly contracts = new Contracts(
    this.instruments,
    this.stocks,
    this.catalogue,
    this.feeds,
    this.clock,
  );
  readonly notices = new Notices(this.feeds, this.messages);
  readonly standings = new Standings(this.feeds);
  readonly funds = new AccountFunds(this.feeds, this.messages);
  readonly costing = new Costing((frame) => this.connection.send(frame));
  private readonly guard = new DisconnectGuard(
    (frame) => this.connection.send(frame),
    this.messages,
  );
  readonly ticket = new Ticket(this.contracts);
  readonly board = new Board(this.catalogue, this.ticket.symbol);
  readonly builder = new Builder((frame) => this.connection.send(frame));
  readonly blotter = new Blotter(this.streams, {
    filled: (fills) => {
      for (const sentence of aboutFills(fills, this.blotter.accounts.peek()[0]))
        this.messages.say(sentence);
    },
    changed: (before, after) => {
      const sentence = aboutChange(before, after);
      if (sentence) this.messages.say(sentence);
    },
    expired: (lots, position) => this.messages.say(aboutExpiry(lots, position)),
    moved: (move) => this.messages.say(aboutMove(move)),
    corrected: (fill) => this.messages.say(aboutCorrection(fill)),
  });
  readonly ownRequests = new OwnRequests(this.streams, (request) =>
    this.messages.say(aboutRequest(request)),
  );
  readonly quotesFresh;
  readonly stocksFresh;
  readonly tapeFresh;

  readonly chosenAccount = signal("");
  /** The account that new orders are for. */
  readonly account = computed(() => {
    const accounts = this.blotter.accounts.value;
    return accounts.find((name) => name === this.chosenAccount.value) ?? accounts[0];
  });
  readonly clearing = computed(() => this.funds.of(this.account.value));
  readonly user = signal("");
  readonly watchOnly = computed(() => this.session.value?.accounts.length === 0);

  /** Why no order can be placed or amended now, or null if one can. */
  readonly hindrance = computed(() => {
    if (this.connection.status.value !== "live") return t("Not connected");
    if (lens.name) return t("Nothing can be sent");
    if (this.watchOnly.value) return t("Watching only");
    const status = this.clock.status.value;
    if (status === "draft") return t("Session not started");
    if (status === "paused") return PAUSED;
    return status === "ended" ? t("Session ended") : null;
  });

  constructor(
    dial: () => Socket,
    shelf: <Item>(name: string) => Shelf<Item>,
    readonly namedStrategies: () => Promise<Strategy[]>,
    paced: (desk: Listener) => Listener = (desk) => desk,
  ) {
    this.connection = new Connection(dial, paced(this));
    this.requests = new Requests(this.connection.send, shelf<Pending>("pending"), (sent, reply) =>
      this.messages.say(aboutReply(sent, reply)),
    );
    this.history = new LineHistory(shelf("lines"));
    const choices = { account: this.chosenAccount, contract: this.ticket.chosen };
    for (const [name, chosen] of Object.entries(choices)) {
      const kept = shelf<string>(name);
      chosen.value = `${kept.read()[0] ?? ""}`;
      effect(() => kept.write([chosen.value]));
    }
    this.quotesFresh = this.streams.subscribe("instruments", this.instruments);
    this.stocksFresh = this.streams.subscribe("stocks", this.stocks);
    this.tapeFresh = this.streams.subscribe("trades", this.tape);
    effect(() => {
      const working = this.blotter.working.value.map((order) => order.symbol);
      this.contracts.follow([this.ticket.chosen.value, this.ticket.symbol.value, ...working]);
    });
    warnOfLastDays(this.blotter, this.contracts, this.messages);
    warnOfCloseOuts(this);
    featureOf(this, BrokerOrders); // now, or it would miss the accounts' snapshots
  }

  /** Hears every stream's frames that are in order, for as long as the desk lasts. */
  overhear(listener: (frame: StreamFrame) => void): void {
    this.streams.overhear(listener);
  }

  /** Nothing is queued for later: an order that can't go now would go on prices long gone. */
  async submit(request: Request): Promise<Reply | null> {
    const reply = await this.requests.submit(request);
    if (!reply) {
      const title = t("Not sent: %(request)s", { request: describeRequest(request) });
      this.messages.say({ tone: "warning", title, detail: t("The terminal is not connected.") });
    }
    return reply;
  }

  /** Why the line, the session or the contract's phase would not take this now, or else null. */
  hindranceTo(action: keyof typeof TAKEN, symbol: string): string | null {
    const cancelsWhilePaused = action === "cancel" && this.hindrance.value === PAUSED;
    if (this.hindrance.value && !cancelsWhilePaused) return this.hindrance.value;
    const entry = this.contracts.inFull(symbol)?.entry;
    const [takes, what] = TAKEN[action];
    return entry && !takes(entry) ? this.refusal(symbol, what) : null;
  }

  /** Says that the contract's phase takes none of these. */
  refusal(symbol: string, what: string | null): string | null {
    const contract = this.contracts.inFull(symbol);
    if (!contract || !what) return null;
    return t("%(phase)s: no %(what)s", {
      phase: PHASES[this.contracts.phaseOf(contract)].name,
      what,
    });
  }

  /** Whether a request like this still awaits its answer. */
  awaits(like: (request: Request) => boolean): boolean {
    return this.requests.pending.value.some(({ request }) => like(request));
  }

  receive(frame: ServerFrame): void {
    batch(() => this.route(frame));
  }

  dropped(): void {
    batch(() => {
      this.clock.dropped();
      this.streams.dropped();
      this.requests.dropped();
    });
  }

  private route(frame: ServerFrame): void {
    switch (frame.type) {
      case "hello":
        this.session.value = frame.session;
        this.user.value = frame.user;
        this.clock.receive(frame.session.clock);
        this.guard.connected(frame.session.accounts.length > 0);
        this.requests.resolveAll();
        this.streams.resubscribe();
        this.blotter.follow(frame.session.accounts);
        this.ownRequests.follow(frame.session.accounts);
        this.standings.follow(frame.session.accounts);
        this.funds.follow(frame.session.accounts);
        break;
      case "clock":
        this.clock.receive(frame.clock);
        break;
      case "snapshot":
      case "update":
        this.streams.receive(frame);
        break;
      case "resync":
        this.streams.resubscribe();
        break;
      case "reply":
        this.requests.receive(frame);
        this.builder.receive(frame);
        this.costing.receive(frame);
        this.guard.receive(frame);
        break;
      case "error":
        if (frame.stream) {
          this.streams.refused(frame.stream, frame.code);
        } else {
          const { code, detail } = frame;
          this.messages.say({ tone: "danger", title: t("Not understood"), code, detail });
          this.requests.unread();
        }
    }
  }
}
