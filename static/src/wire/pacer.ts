/** Decides when the market's frames reach the screen, since each painting of it is dear. */

import { batch } from "@preact/signals";
import type { Listener } from "./connection";
import type { ServerFrame } from "./frames";

/** A little longer than the server's pace for books, so that a book usually brings a beat. */
export const BEAT_MS = 120;
export const LONGEST_WAY_MS = 150;
/** The busiest streams, by what they repaint. One of the two is let through on each beat. */
const TURNS = new Map([
  ["trades", "tape"],
  ["instruments", "quotes"],
  ["stocks", "quotes"],
]);
/** A hidden tab's timers may wait a minute. */
const MOST_WAITING = 200;

type Timer = ReturnType<typeof setTimeout> | undefined;

/** A dealer's replies, orders and fills never wait. Each stream's frames keep their order. */
export class Pacer implements Listener {
  private waiting: ServerFrame[] = [];
  private beating: Timer;
  private beatAt = 0;
  private readonly aside: ServerFrame[] = [];
  private givingWay: Timer;

  constructor(private readonly listener: Listener) {}

  receive(frame: ServerFrame): void {
    const stream = streamOf(frame);
    if (this.givingWay && stream && !stream.startsWith("account:")) {
      if (this.aside.push(frame) >= MOST_WAITING) this.carryOn();
    } else if (TURNS.has(stream)) {
      this.waiting.push(frame);
      if (frame.type !== "update" || this.waiting.length >= MOST_WAITING) this.beat(true);
      else if (!this.beating) this.beat();
    } else {
      batch(() => {
        if (stream.startsWith("book:") && Date.now() - this.beatAt >= BEAT_MS / 2) this.beat();
        this.listener.receive(frame);
      });
    }
  }

  dropped(): void {
    this.carryOn();
    this.beat(true);
    this.listener.dropped();
  }

  /** The market waits, so that the dealer's own order has the page to itself. */
  giveWay(): void {
    this.givingWay ??= setTimeout(() => this.carryOn(), LONGEST_WAY_MS);
  }

  carryOn(): void {
    clearTimeout(this.givingWay);
    this.givingWay = undefined;
    batch(() => {
      for (const frame of this.aside.splice(0)) this.receive(frame);
    });
  }

  /** It is the turn of whichever has waited longest. */
  private beat(all = false): void {
    clearTimeout(this.beating);
    const turnOf = (frame?: ServerFrame) => frame && TURNS.get(streamOf(frame));
    const turn = turnOf(this.waiting[0]);
    const due = (frame: ServerFrame) => !this.givingWay && (all || turnOf(frame) === turn);
    const frames = this.waiting.filter(due);
    this.beating = turn ? setTimeout(() => this.beat(), BEAT_MS) : undefined;
    this.waiting = this.waiting.filter((frame) => !due(frame));
    if (frames.length) this.beatAt = Date.now();
    batch(() => {
      for (const frame of frames) this.listener.receive(frame);
    });
  }
}

function streamOf(frame: ServerFrame): string {
  return ("stream" in frame && frame.stream) || "";
}
