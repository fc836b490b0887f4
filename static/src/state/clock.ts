/** The market's clock, carried forward between the server's readings. */

import { computed, signal } from "@preact/signals";
import { isoDate } from "../figures/time";
import type { Clock } from "../wire/objects";

/** How late a reading can be, in real time. A clock that is further ahead than this is wrong. */
const LATEST_MS = 3000;

export class MarketClock {
  readonly reading = signal<Clock | null>(null);
  readonly status = computed(() => this.reading.value?.status);
  readonly notice = computed(() => this.reading.value?.notice);
  readonly today = computed(() => (this.reading.value ? isoDate(this.reading.value.time) : ""));
  private readAt = 0;
  private running = false;
  private shown = Number.NEGATIVE_INFINITY;

  constructor(private readonly elapsed: () => number = () => performance.now()) {}

  receive(clock: Clock): void {
    const running = clock.status === "running" && !clock.held;
    // A reading that came late must not turn a running clock back, but any other is the truth.
    const read = Date.parse(clock.time);
    const steady = running && this.running && clock.speed === this.reading.peek()?.speed;
    if (!steady || this.shown - read > LATEST_MS * clock.speed) this.shown = read;
    this.running = running;
    this.readAt = this.elapsed();
    this.reading.value = clock;
  }

  dropped(): void {
    this.running = false;
  }

  /** Milliseconds since 1970. It never passes the next phase before the server does. */
  now(): number {
    const clock = this.reading.peek();
    if (clock && this.running) {
      const read = Date.parse(clock.time);
      const carried = read + (this.elapsed() - this.readAt) * clock.speed;
      const boundary = clock.next_phase_at ? Date.parse(clock.next_phase_at) : carried;
      this.shown = Math.max(this.shown, read, Math.min(carried, boundary));
    }
    return this.shown;
  }
}
