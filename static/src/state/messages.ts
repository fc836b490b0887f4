/** What the dealer has been told, newest first. */

import { signal } from "@preact/signals";
import type { Sentence } from "./sentences";

export interface Message extends Sentence {
  id: number;
  time: number;
}

const KEPT = 100;

export class Messages {
  readonly all = signal<Message[]>([]);
  private count = 0;

  constructor(private readonly now: () => number) {}

  say(sentence: Sentence): void {
    const message = { ...sentence, id: ++this.count, time: this.now() };
    this.all.value = [message, ...this.all.peek()].slice(0, KEPT);
  }
}
