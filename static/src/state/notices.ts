/** The market's overview, and the notices that have come since the page was opened. */

import { computed, effect, signal, untracked } from "@preact/signals";
import { NOTICES } from "../figures/terms";
import type { Notice, Overview } from "../wire/objects";
import type { Feeds } from "./feeds";
import type { Messages } from "./messages";

export class Notices {
  readonly overview;
  /** Newest first, until the dealer dismisses them. */
  readonly unread = signal<Notice[]>([]);
  readonly index = computed(() => this.overview.data.value?.index ?? null);
  private known: Set<string> | null = null;

  constructor(
    feeds: Feeds,
    private readonly messages: Messages,
  ) {
    this.overview = feeds.watch<Overview>("overview");
    effect(() => {
      const notices = this.overview.data.value?.notices;
      if (notices) untracked(() => this.receive(notices));
    });
  }

  dismiss(): void {
    this.unread.value = [];
  }

  private receive(notices: Notice[]): void {
    const known = this.known;
    this.known = new Set(notices.map(noticeKey));
    for (const notice of notices) {
      if (!known || known.has(noticeKey(notice))) continue;
      this.unread.value = [notice, ...this.unread.peek()];
      const [title, time] = [noticeTitle(notice), Date.parse(notice.time)];
      this.messages.say({ tone: "warning", title, detail: notice.text, time });
    }
  }
}

export function noticeKey({ time, subject, text }: Notice): string {
  return `${time} ${subject} ${text}`;
}

export function noticeTitle({ kind, subject }: Notice): string {
  return subject ? `${NOTICES[kind]}: ${subject}` : NOTICES[kind];
}
