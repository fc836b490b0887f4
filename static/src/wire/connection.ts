/** Keeps one socket open, and knows when it is not. */

import { signal } from "@preact/signals";
import type { Send, ServerFrame } from "./frames";

export type LineStatus =
  "connecting" | "live" | "reconnecting" | "signed-out" | "not-enrolled" | "too-many";

export type Socket = Pick<WebSocket, "send" | "close" | "onmessage" | "onclose">;

export interface Listener {
  receive(frame: ServerFrame): void;
  dropped(): void;
}

/** The server sends its clock every second, so this much silence is a dead line. */
export const SILENCE_MS = 5000;
const FIRST_RETRY_MS = 250;
export const LONGEST_RETRY_MS = 3000;

const FINAL_CLOSES: Record<number, LineStatus> = {
  4401: "signed-out",
  4404: "not-enrolled",
  4429: "too-many",
};

export class Connection {
  readonly status = signal<LineStatus>("connecting");
  private socket: Socket | null = null;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private failures = 0;

  constructor(
    private readonly dial: () => Socket,
    private readonly listener: Listener,
  ) {}

  /** Connects now, unless a socket is open or opening. */
  open(): void {
    if (this.socket) return;
    this.socket = this.dial();
    this.socket.onmessage = (event) => this.receive(JSON.parse(event.data));
    this.socket.onclose = (event) => this.drop(FINAL_CLOSES[event.code]);
    // On a crowded network the handshake can take longer than a heartbeat.
    this.after(2 * SILENCE_MS, () => this.drop());
  }

  readonly send: Send = (frame) => {
    if (!this.socket || this.status.peek() !== "live") return false;
    this.socket.send(JSON.stringify(frame));
    return true;
  };

  private receive(frame: ServerFrame): void {
    this.after(SILENCE_MS, () => this.drop());
    if (frame.type === "hello") this.status.value = "live";
    // Not on `hello`: a server that greets and then hangs up would be dialled without a pause.
    if (frame.type === "clock") this.failures = 0;
    this.listener.receive(frame);
  }

  private drop(final?: LineStatus): void {
    clearTimeout(this.timer);
    if (this.socket) {
      this.socket.onmessage = this.socket.onclose = null;
      this.socket.close();
      this.socket = null;
    }
    this.status.value = final ?? "reconnecting";
    this.listener.dropped();
    if (final) return;
    const wait = Math.min(FIRST_RETRY_MS * 2 ** this.failures++, LONGEST_RETRY_MS);
    // The spread keeps a whole class from dialling a restarted server in the same instant.
    this.after(wait * (0.5 + Math.random() / 2), () => this.open());
  }

  private after(delay: number, then: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(then, delay);
  }
}
