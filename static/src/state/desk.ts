/** Everything that the terminal knows, fed by the one socket. Panels only read it and call it. */

import { batch, computed, signal } from "@preact/signals";
import { Connection, type Listener, type Socket } from "../wire/connection";
import type { Reply, Request, ServerFrame } from "../wire/frames";
import type { Session } from "../wire/objects";
import { type Pending, Requests } from "../wire/requests";
import { Streams } from "../wire/streams";
import { Blotter } from "./blotter";
import { Books } from "./books";
import { MarketClock } from "./clock";
import { LineHistory } from "./history";
import { Instruments } from "./instruments";
import { Messages } from "./messages";
import { aboutChange, aboutFills, aboutReply, describeRequest } from "./sentences";
import type { Shelf } from "./shelf";
import { Tape } from "./tape";
import { Ticket } from "./ticket";

export class Desk implements Listener {
  readonly session = signal<Session | null>(null);
  readonly clock = new MarketClock();
  readonly messages = new Messages(() => this.clock.now());
  readonly instruments = new Instruments();
  readonly tape = new Tape();
  readonly ticket = new Ticket(this.instruments);
  readonly connection: Connection;
  readonly requests: Requests;
  readonly history: LineHistory;

  private readonly streams = new Streams((frame) => this.connection.send(frame));
  readonly books = new Books(this.streams);
  readonly blotter = new Blotter(this.streams, {
    filled: (fills) => {
      for (const sentence of aboutFills(fills)) this.messages.say(sentence);
    },
    changed: (before, after) => {
      const sentence = aboutChange(before, after);
      if (sentence) this.messages.say(sentence);
    },
  });
  readonly quotesFresh;
  readonly tapeFresh;

  readonly chosenAccount = signal("");
  /** The account that new orders are for. */
  readonly account = computed(() => {
    const accounts = this.blotter.accounts.value;
    return accounts.find((name) => name === this.chosenAccount.value) ?? accounts[0];
  });
  readonly watchOnly = computed(() => this.session.value?.accounts.length === 0);

  /** Why no order can be placed or amended now, or null if one can. */
  readonly hindrance = computed(() => {
    if (this.connection.status.value !== "live") return "Not connected";
    if (this.watchOnly.value) return "Watching only";
    const status = this.clock.status.value;
    if (status === "draft") return "Session not started";
    if (status === "paused") return "Session paused";
    return status === "ended" ? "Session ended" : null;
  });

  constructor(dial: () => Socket, shelf: <Item>(name: string) => Shelf<Item>) {
    this.connection = new Connection(dial, this);
    this.requests = new Requests(this.connection.send, shelf<Pending>("pending"), (sent, reply) =>
      this.messages.say(aboutReply(sent, reply)),
    );
    this.history = new LineHistory(shelf("lines"));
    this.quotesFresh = this.streams.subscribe("instruments", this.instruments);
    this.tapeFresh = this.streams.subscribe("trades", this.tape);
  }

  /** Nothing is queued for later: an order that can't go now would go on prices long gone. */
  async submit(request: Request): Promise<Reply | null> {
    const reply = await this.requests.submit(request);
    if (!reply) {
      const title = `Not sent: ${describeRequest(request)}`;
      this.messages.say({ tone: "warning", title, detail: "The terminal is not connected." });
    }
    return reply;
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
        this.clock.receive(frame.session.clock);
        this.requests.resolveAll();
        this.streams.resubscribe();
        this.blotter.follow(frame.session.accounts);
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
        break;
      case "error":
        if (frame.stream) {
          this.streams.refused(frame.stream, frame.code);
        } else {
          const { code, detail } = frame;
          this.messages.say({ tone: "danger", title: "Not understood", code, detail });
          this.requests.unread();
        }
    }
  }
}
