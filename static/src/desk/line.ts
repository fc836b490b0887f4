/** The desk's socket: the clock, the roles held, and for the operator the queue and the tape. */

import { computed, signal } from "@preact/signals";
import { MarketClock } from "../state/clock";
import { Tape } from "../state/tape";
import { Connection, type Listener } from "../wire/connection";
import type { ServerFrame } from "../wire/frames";
import type { MarketRequest } from "../wire/market-requests";
import type { Notice, Overview, Session } from "../wire/objects";
import { Streams } from "../wire/streams";
import { page } from "./page";

interface Queue {
  requests: MarketRequest[];
  automatic: boolean;
}

const WAITING = new Set(["deciding", "confirming", "paying"]);

export function isWaiting(request: MarketRequest): boolean {
  return WAITING.has(request.state);
}

class Line implements Listener {
  readonly session = signal<Session | null>(null);
  readonly clock = new MarketClock();
  readonly tape = new Tape();
  readonly notices = signal<Notice[]>([]);
  readonly requests = signal<ReadonlyMap<number, MarketRequest>>(new Map());
  readonly automatic = signal(false);
  readonly toDecide = computed(
    () => [...this.requests.value.values()].filter((each) => this.mayDecide(each)).length,
  );
  readonly underWay = computed(() => ["running", "paused"].includes(this.clock.status.value ?? ""));
  readonly connection = new Connection(
    () => new WebSocket(`${location.origin.replace(/^http/, "ws")}/ws/v1/sessions/${page.slug}/`),
    this,
  );
  private readonly streams = new Streams(this.connection.send);

  /** The student's account that keeps them from deciding it, if any. */
  interestIn({ parties }: MarketRequest): string | undefined {
    return page.room ? undefined : this.session.value?.accounts.find((e) => parties.includes(e));
  }

  mayDecide(request: MarketRequest): boolean {
    return request.state === "deciding" && !this.interestIn(request);
  }

  receive(frame: ServerFrame): void {
    if (frame.type === "hello") this.greeted(frame.session);
    else if (frame.type === "clock") this.clock.receive(frame.clock);
    else if (frame.type === "resync") this.streams.resubscribe();
    else if (frame.type === "error") this.streams.refused(frame.stream ?? "", frame.code);
    else if (frame.type !== "reply") this.streams.receive(frame);
  }

  dropped(): void {
    this.clock.dropped();
    this.streams.dropped();
  }

  private greeted(session: Session): void {
    this.session.value = session;
    this.clock.receive(session.clock);
    if (!session.operates) return;
    const overview = ({ notices }: Overview) => {
      this.notices.value = notices;
    };
    this.streams.subscribe("trades", this.tape);
    this.streams.subscribe("overview", { snapshot: overview, update: overview });
    this.streams.subscribe<Queue>("operator", {
      snapshot: (queue) => this.take([], queue),
      update: (queue) => this.take([...this.requests.peek().values()], queue),
    });
  }

  private take(known: MarketRequest[], { requests, automatic }: Queue): void {
    this.requests.value = new Map([...known, ...requests].map((each) => [each.id, each]));
    this.automatic.value = automatic;
  }
}

export const line = new Line();
