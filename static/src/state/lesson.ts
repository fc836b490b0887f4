/** The seat's news and tasks, and which of them the dealer has yet to see. */

import { batch, computed, effect, signal, untracked } from "@preact/signals";
import type { StreamFrame } from "../wire/frames";
import { call, inSession } from "../wire/http";
import type { NewsItem, SeatTasks, Task, Tender } from "../wire/lesson";
import { briefing, isForClients, rebrief } from "./briefing";
import type { Desk } from "./desk";
import type { Feed } from "./feeds";
import { tabShelf } from "./shelf";
import { aboutOutcome } from "./task-sentences";

const EARLIER = 100;

export class Lesson {
  /** Oldest first. Ids count from 1 with no gaps. */
  readonly news = signal<NewsItem[]>([]);
  readonly tasks = signal<Task[]>([]);
  /** It counts what has come while the page was open. */
  readonly arrivals = signal(0);
  /** An instructor can send news or a task in any session. */
  readonly active = computed(
    () => briefing.value.scenario || this.news.value.length + this.tasks.value.length > 0,
  );
  readonly open = computed(() => this.tasks.value.filter(({ status }) => status === "open"));
  readonly unread = computed(() => this.news.value.filter(({ id }) => id > this.seen.value.news));
  readonly unseen = computed(() => this.open.value.filter(({ id }) => id > this.seen.value.tasks));
  readonly fresh = computed(() => this.feeds.value.every(({ fresh }) => fresh.value));

  private readonly seen = signal({ news: 0, tasks: 0 });
  private readonly feeds = signal<Feed<unknown>[]>([]);
  private readonly loaded = new Set<string>();
  /** Blank for an instructor with no account, and undefined until the server has said. */
  private readonly seat = computed(() => {
    const accounts = this.desk.session.value?.accounts;
    return accounts && (accounts[0] ?? "");
  });

  constructor(private readonly desk: Desk) {
    desk.overhear((frame) => this.hear(frame));
    effect(() => {
      const seat = this.seat.value;
      return seat === undefined ? undefined : untracked(() => this.follow(seat));
    });
    // The server greets a socket afresh when the seat's accounts change.
    let greetings = 0;
    effect(() => {
      const [seat] = desk.session.value?.accounts ?? [];
      if (seat && greetings++) void rebrief(seat);
    });
  }

  /** The chosen account, unless that is for clients. */
  ownAccount(): string | undefined {
    const { account, blotter } = this.desk;
    return [account.value, ...blotter.accounts.value].find((name) => !isForClients(name));
  }

  /** The net position limit of the account that would take the tender, if it would pass it. */
  limitPassedBy({ past_limits }: Tender): number | undefined {
    return new Map(Object.entries(past_limits)).get(this.ownAccount() ?? "");
  }

  see(...kinds: ("news" | "tasks")[]): void {
    const latest = kinds.map((kind) => [kind, lastId(this[kind].peek())]);
    this.seen.value = { ...this.seen.peek(), ...Object.fromEntries(latest) };
  }

  answer(task_id: number, accept: boolean): void {
    void this.desk.submit({ type: "answer-tender", task_id, accept, account: this.ownAccount() });
  }

  async loadEarlier(): Promise<void> {
    const before = (this.news.peek()[0]?.id ?? 1) - 1;
    const [limit, seat] = [Math.min(before, EARLIER), this.seat.peek()];
    const whose = seat ? `&account=${encodeURIComponent(seat)}` : "";
    const route = inSession(`news/?cursor=${before - limit}&limit=${limit}${whose}`);
    const { results } = await call<{ results: NewsItem[] }>(route);
    if (this.news.peek()[0]?.id === before + 1) this.news.value = [...results, ...this.news.peek()];
  }

  private follow(seat: string): () => void {
    const { feeds } = this.desk;
    const streams = seat ? [`news:${seat}`, `tasks:${seat}`] : ["news"];
    const page = globalThis.location?.pathname;
    const shelf = tabShelf<{ news: number; tasks: number }>(`lantai:${page}:${seat}:seen`);
    this.seen.value = { news: 0, tasks: 0, ...shelf.read()[0] };
    this.tasks.value = [];
    this.feeds.value = streams.map((stream) => feeds.watch(stream));
    const forget = this.seen.subscribe((seen) => shelf.write([seen]));
    return () => {
      forget();
      for (const stream of streams) feeds.release(stream);
    };
  }

  private hear({ type, stream, data }: StreamFrame): void {
    const [kind] = stream.split(":");
    if (kind !== "news" && kind !== "tasks") return;
    const before = lastId(this[kind].peek());
    batch(() => {
      if (kind === "tasks") this.takeTasks(data as SeatTasks);
      else this.takeNews((data as { news: NewsItem[] }).news, type === "snapshot");
      const latest = lastId(this[kind].peek());
      if (latest > before && this.loaded.has(stream)) this.arrivals.value++;
      // A replay has gone back, and what comes next is new again.
      if (latest < this.seen.peek()[kind]) this.see(kind);
    });
    this.loaded.add(stream);
  }

  /** A snapshot has only the latest items, so those that lead up to its first are kept. */
  private takeNews(news: NewsItem[], whole: boolean): void {
    const [held, [first]] = [this.news.peek(), news];
    const at = held.findIndex(({ id, time }) => id === first?.id && time === first.time);
    this.news.value = [...(whole ? held.slice(0, Math.max(at, 0)) : held), ...news];
  }

  /** The news of it comes late, and on a fast clock that is minutes. */
  private endOf(task: Task): number {
    const { blotter, clock } = this.desk;
    if (task.status === "lapsed") {
      const ended = clock.reading.peek()?.status === "ended";
      return Math.min(Date.parse(task.until), ended ? clock.now() : Infinity);
    }
    const account = task.task === "client-order" && task.account;
    const fill = blotter.fills.peek().find((one) => one.account === account);
    return fill && Date.parse(fill.time) >= Date.parse(task.time)
      ? Date.parse(fill.time)
      : clock.now();
  }

  private takeTasks({ role, tasks }: SeatTasks): void {
    for (const before of this.open.peek()) {
      const after = tasks.find(({ id }) => id === before.id);
      const sentence = after && aboutOutcome(after);
      if (sentence) this.desk.messages.say({ ...sentence, time: this.endOf(after) });
    }
    this.tasks.value = tasks;
    if (role && role !== briefing.peek().role) {
      briefing.value = { ...briefing.peek(), role };
      void rebrief(this.seat.peek() ?? "");
    }
  }
}

function lastId(items: { id: number }[]): number {
  return items.at(-1)?.id ?? 0;
}
