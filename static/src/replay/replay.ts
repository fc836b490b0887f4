/** A replay's controls, and where the server says that it is. */

import { batch, computed, signal } from "@preact/signals";
import { isoDate } from "../figures/time";
import type { Socket } from "../wire/connection";
import { lens } from "../wire/lens";
import { engineTime, readMoment } from "./moments";

export const SPEEDS = [1, 2, 5, 10, 30, 60, 120, 300, 600];
const REFUSAL_MS = 4000;

export interface Position {
  at: string;
  start: string;
  end: string;
  playing: boolean;
  seeking: number | null;
  exact: boolean;
  ended: boolean;
  fault: string | null;
}

export type Landmark = "change" | "fill" | "news";

type Frame =
  | ({ type: "replay" } & Position)
  | { type: "jumping"; at: string }
  | { type: "landmarks"; fills: string[]; news: string[] }
  | { type: "error"; detail: string; stream?: string };

export class Replay {
  readonly position = signal<Position | null>(null);
  readonly landmarks = signal({ fills: [] as string[], news: [] as string[] });
  readonly speed = signal(1);
  /** Why the last thing that was asked was not done. */
  readonly refusal = signal<string | null>(null);
  /** Where it has been told to go, until it is there. */
  private readonly wanted = signal<number | null>(null);
  readonly at = computed(() => this.wanted.value ?? Date.parse(this.position.value?.at ?? ""));
  /** Called before a jump's snapshots, and after them. */
  onJump = { begin() {}, end() {} };

  private socket: WebSocket | null = null;
  private sought: number | null = null;
  private opening: string | null = new URLSearchParams(location.search).get("at");
  private timer = 0;

  constructor(private readonly seat: string) {}

  /** After a dropped line it comes back to the same moment, paused. */
  dial(address: string): Socket {
    const at = this.position.peek() ? this.at.peek() : readMoment(this.opening ?? "");
    const query = new URLSearchParams({ seat: this.seat });
    if (at !== null) query.set("at", new Date(at).toISOString());
    const socket = new WebSocket(`${address}replay/?${query}`);
    const line: Socket = {
      send: (data) => socket.send(data),
      close: () => socket.close(),
      onmessage: null,
      onclose: null,
    };
    socket.onmessage = (event) => {
      if (line.onmessage && !this.keeps(JSON.parse(event.data))) line.onmessage.call(socket, event);
    };
    socket.onclose = (event) => line.onclose?.call(socket, event);
    [this.socket, this.sought, this.wanted.value] = [socket, null, null];
    return line;
  }

  /** One seek is under way at a time, and the last that was asked for meanwhile follows it. */
  seek(moment: number): void {
    const position = this.position.peek();
    if (!position) return;
    const at = Math.max(Date.parse(position.start), Math.min(moment, Date.parse(position.end)));
    this.wanted.value = at;
    if (this.sought !== null && position.seeking === null) return;
    this.sought = at;
    this.send({ type: "seek", at: new Date(at).toISOString() });
  }

  toggle(): void {
    const playing = this.position.peek()?.playing;
    this.send(playing ? { type: "pause" } : { type: "play", speed: this.speed.peek() });
  }

  pause(): void {
    this.send({ type: "pause" });
  }

  setSpeed(speed: number): void {
    this.speed.value = speed;
    if (this.position.peek()?.playing) this.send({ type: "play", speed });
  }

  shiftSpeed(by: 1 | -1): void {
    this.setSpeed(SPEEDS[SPEEDS.indexOf(this.speed.peek()) + by] ?? this.speed.peek());
  }

  step(to: Landmark, direction: 1 | -1): void {
    this.send({ type: "step", to, direction });
  }

  refuse(why: string): void {
    this.refusal.value = why;
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => (this.refusal.value = null), REFUSAL_MS);
  }

  private send(frame: object): void {
    this.refusal.value = null;
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify(frame));
  }

  /** Whether the frame is no business of the terminal's. */
  private keeps(frame: Frame): boolean {
    if (frame.type === "landmarks") this.landmarks.value = frame;
    else if (frame.type === "replay") batch(() => this.arrive(frame));
    else if (frame.type === "jumping") {
      lens.jumping = true;
      this.point(frame.at);
      this.onJump.begin();
    } else if (frame.type === "error" && !frame.stream) {
      [this.sought, this.wanted.value] = [null, null];
      this.refuse(frame.detail);
      return true;
    }
    return false;
  }

  private arrive(position: Position): void {
    this.position.value = position;
    if (position.seeking === null) this.point(position.at);
    if (!lens.jumping) return;
    lens.jumping = false;
    lens.jumps.value++;
    this.onJump.end();
    // An address with a time and no date means the first day, which is known only now.
    const dateless = this.opening && readMoment(this.opening) === null ? this.opening : "";
    const moved = this.wanted.peek() === this.sought ? null : this.wanted.peek();
    const next = moved ?? readMoment(dateless, isoDate(position.start));
    [this.opening, this.sought, this.wanted.value] = [null, null, null];
    if (next !== null) this.seek(next);
  }

  private point(at: string): void {
    lens.path = `seats/${encodeURIComponent(this.seat)}/at/${engineTime(Date.parse(at))}/`;
  }
}
