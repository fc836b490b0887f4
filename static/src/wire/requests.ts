/**
 * Sends each request once, and finds out what became of it. One that gets no reply is never sent
 * again: `resolve` fetches its answer, or makes sure that it can no longer take effect.
 */

import { signal } from "@preact/signals";
import type { Shelf } from "../state/shelf";
import {
  ASK_AGAIN_MS,
  DOUBTFUL_FAULTS,
  PASSING_FAULTS,
  type Reply,
  type Request,
  type Send,
} from "./frames";

export interface Pending {
  id: string;
  request: Request;
  /** The reply was lost, so the request may or may not have arrived. */
  inDoubt: boolean;
  /** The doubt came of a fault in the server, and not of the line. */
  faulted?: boolean;
}

export class Requests {
  readonly pending = signal<Pending[]>([]);
  private readonly waiting = new Map<string, (reply: Reply) => void>();

  constructor(
    private readonly send: Send,
    private readonly shelf: Shelf<Pending>,
    private readonly settled: (pending: Pending, reply: Reply) => void,
  ) {
    this.pending.value = shelf.read().map((pending) => ({ ...pending, inDoubt: true }));
  }

  /** Gives the reply however late it comes, or null if the line is down and nothing was sent. */
  submit(request: Request): Promise<Reply | null> {
    const id = newId();
    if (!this.send({ ...request, id })) return Promise.resolve(null);
    this.keep([...this.pending.peek(), { id, request, inDoubt: false }]);
    return new Promise((resolve) => this.waiting.set(id, resolve));
  }

  receive(reply: Reply): void {
    const pending = this.find(reply.id);
    if (!pending) return;
    if (!reply.ok && (pending.inDoubt ? PASSING_FAULTS : DOUBTFUL_FAULTS).has(reply.code)) {
      const doubted = { faulted: !pending.inDoubt, ...pending, inDoubt: true };
      this.keep(this.pending.peek().map((other) => (other === pending ? doubted : other)));
      setTimeout(() => this.resolve(reply.id), ASK_AGAIN_MS);
      return;
    }
    this.keep(this.pending.peek().filter((other) => other !== pending));
    this.settled(pending, reply);
    this.waiting.get(reply.id)?.(reply);
    this.waiting.delete(reply.id);
  }

  dropped(): void {
    this.keep(this.pending.peek().map((pending) => ({ ...pending, inDoubt: true })));
  }

  resolveAll(): void {
    for (const { id } of this.pending.peek()) this.resolve(id);
  }

  /** The server could not read some frame. If that was a request, no reply will come. */
  unread(): void {
    const unanswered = this.pending.peek().filter((pending) => !pending.inDoubt);
    this.dropped();
    for (const { id } of unanswered) this.resolve(id);
  }

  private resolve(id: string): void {
    if (this.find(id)) this.send({ type: "resolve", id });
  }

  private find(id: string): Pending | undefined {
    return this.pending.peek().find((pending) => pending.id === id);
  }

  private keep(pending: Pending[]): void {
    this.pending.value = pending;
    this.shelf.write(pending);
  }
}

/** `crypto.randomUUID` needs https, which a classroom doesn't have. */
function newId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(12));
  return `t-${Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}
