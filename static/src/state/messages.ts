/** What the dealer has been told, newest first. */

import { signal } from "@preact/signals";
import { lens } from "../wire/lens";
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
    if (lens.jumping) return;
    const message = { time: this.now(), ...sentence, id: ++this.count };
    this.all.value = [message, ...this.all.peek()].slice(0, KEPT);
  }
}
