/** Subscriptions: a snapshot, then every update once and in order, or else a new snapshot. */

import { type ReadonlySignal, type Signal, signal } from "@preact/signals";
import { ASK_AGAIN_MS, PASSING_FAULTS, type Send, type StreamFrame } from "./frames";

export interface Reader<Data> {
  snapshot(data: Data): void;
  update(data: Data): void;
  /** The stream is about a contract that is not listed, or no longer. */
  delisted?(): void;
}

interface Subscription {
  reader: Reader<unknown>;
  sequence: number;
  fresh: Signal<boolean>;
}

export class Streams {
  private readonly subscriptions = new Map<string, Subscription>();
  private readonly listeners: ((frame: StreamFrame) => void)[] = [];

  constructor(private readonly send: Send) {}

  /** Returns whether the reader is up to date with the server. */
  subscribe<Data>(stream: string, reader: Reader<Data>): ReadonlySignal<boolean> {
    const fresh = signal(false);
    this.subscriptions.set(stream, { reader, sequence: 0, fresh });
    this.ask(stream);
    return fresh;
  }

  /** Hears each frame that a reader is given, just before it. */
  overhear(listener: (frame: StreamFrame) => void): void {
    this.listeners.push(listener);
  }

  unsubscribe(stream: string): void {
    if (this.subscriptions.delete(stream)) this.send({ type: "unsubscribe", stream });
  }

  resubscribe(): void {
    for (const stream of this.subscriptions.keys()) this.ask(stream);
  }

  dropped(): void {
    for (const subscription of this.subscriptions.values()) subscription.fresh.value = false;
  }

  refused(stream: string, code: string): void {
    if (PASSING_FAULTS.has(code)) setTimeout(() => this.ask(stream), ASK_AGAIN_MS);
    if (code === "unknown_instrument") this.subscriptions.get(stream)?.reader.delisted?.();
  }

  receive(frame: StreamFrame): void {
    const subscription = this.subscriptions.get(frame.stream);
    if (!subscription) return;
    if (frame.type === "snapshot") {
      subscription.sequence = frame.sequence;
      for (const listener of this.listeners) listener(frame);
      subscription.reader.snapshot(frame.data);
      subscription.fresh.value = true;
    } else if (subscription.fresh.peek() && frame.sequence > subscription.sequence) {
      if (frame.previous > subscription.sequence) {
        this.ask(frame.stream);
      } else {
        subscription.sequence = frame.sequence;
        for (const listener of this.listeners) listener(frame);
        subscription.reader.update(frame.data);
      }
    }
  }

  private ask(stream: string): void {
    const subscription = this.subscriptions.get(stream);
    if (!subscription) return;
    subscription.fresh.value = false;
    this.send({ type: "subscribe", stream });
  }
}
