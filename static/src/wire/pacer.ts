/** Lets the market's busiest streams through together, since each painting of the screen is dear. */

import { batch } from "@preact/signals";
import type { Listener } from "./connection";
import type { ServerFrame } from "./frames";

/** A little longer than the server's pace for books, so that a book usually brings the rest. */
export const BEAT_MS = 120;
const PACED = new Set(["trades", "instruments", "stocks"]);
/** A hidden tab's timers may wait a minute. */
const MOST_WAITING = 200;

/** Nothing of the dealer's own waits, nor does a book. Each stream's frames keep their order. */
export class Pacer implements Listener {
  private readonly waiting: ServerFrame[] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly listener: Listener) {}

  receive(frame: ServerFrame): void {
    const stream = "stream" in frame ? (frame.stream ?? "") : "";
    if (frame.type === "update" && PACED.has(stream)) {
      this.waiting.push(frame);
      if (!this.timer || this.waiting.length >= MOST_WAITING) this.release();
    } else if (PACED.has(stream) || stream.startsWith("book:")) {
      this.waiting.push(frame);
      this.release();
    } else {
      this.listener.receive(frame);
    }
  }

  dropped(): void {
    this.release();
    this.listener.dropped();
  }

  private release(): void {
    clearTimeout(this.timer);
    const frames = this.waiting.splice(0);
    this.timer = frames.length ? setTimeout(() => this.release(), BEAT_MS) : undefined;
    batch(() => {
      for (const frame of frames) this.listener.receive(frame);
    });
  }
}
