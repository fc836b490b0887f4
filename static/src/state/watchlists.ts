/** A dealer's named lists of contracts. They serve every session. */

import { computed, type Signal } from "@preact/signals";
import { t } from "../language";
import { isName, nameProblem } from "./names";
import { preference } from "./preferences";

export const MOST_LISTS = 12;
/** Each option or spread in view is one of a socket's 200 subscriptions. */
export const MOST_WATCHED = 50;

export interface List {
  name: string;
  symbols: string[];
}

export interface StoredLists {
  current: string;
  lists: List[];
}

export class Watchlists {
  /** There is always one. */
  readonly all = computed(() => soundLists(this.stored.value.lists));
  readonly current = computed(
    () =>
      this.all.value.find(({ name }) => name === this.stored.value.current) ?? this.all.value[0],
  );

  constructor(
    _desk: unknown,
    private readonly stored: Signal<StoredLists> = preference("watchlists", NO_LISTS),
  ) {}

  choose(name: string): void {
    this.stored.value = { current: name, lists: this.all.peek() };
  }

  /** These three return why they could not, or else null. */
  create(name: string): string | null {
    const lists = this.all.peek();
    if (lists.length >= MOST_LISTS) {
      return t("You can keep %(most)s watchlists. Delete one first.", { most: MOST_LISTS });
    }
    const problem = nameProblem(name, this.names());
    if (!problem) this.stored.value = { current: name, lists: [...lists, { name, symbols: [] }] };
    return problem;
  }

  rename(name: string): string | null {
    const problem = nameProblem(name, this.names(this.current.peek()));
    if (!problem) this.change({ name });
    return problem;
  }

  add(symbol: string): string | null {
    const { symbols } = this.current.peek();
    if (symbols.includes(symbol)) return t("%(symbol)s is in this list already.", { symbol });
    if (symbols.length >= MOST_WATCHED) {
      return t("A watchlist holds %(most)s contracts. Remove one first.", { most: MOST_WATCHED });
    }
    this.change({ symbols: [...symbols, symbol] });
    return null;
  }

  remove(symbol: string): void {
    this.change({ symbols: this.current.peek().symbols.filter((one) => one !== symbol) });
  }

  move(symbol: string, place: number): void {
    const { symbols } = this.current.peek();
    if (!symbols.includes(symbol) || place < 0) return;
    this.change({ symbols: symbols.filter((one) => one !== symbol).toSpliced(place, 0, symbol) });
  }

  delete(): void {
    const lists = this.all.peek().filter((list) => list !== this.current.peek());
    this.stored.value = { current: "", lists };
  }

  private names(except?: List): string[] {
    return this.all.peek().flatMap((list) => (list === except ? [] : [list.name]));
  }

  private change(changes: Partial<List>): void {
    const current = this.current.peek();
    const changed = { ...current, ...changes };
    const lists = this.all.peek().map((list) => (list === current ? changed : list));
    this.stored.value = { current: changed.name, lists };
  }
}

const NO_LISTS: StoredLists = { current: "", lists: [] };

function soundLists(stored: unknown): [List, ...List[]] {
  const lists = new Map<string, List>();
  for (const given of Array.isArray(stored) ? stored.slice(0, MOST_LISTS) : []) {
    const { name, symbols } = Object(given);
    if (!isName(name) || !Array.isArray(symbols)) continue;
    const named = new Set(symbols.filter((symbol) => symbol && typeof symbol === "string"));
    lists.set(name, { name, symbols: [...named].slice(0, MOST_WATCHED) });
  }
  const [first = { name: t("My list"), symbols: [] }, ...rest] = lists.values();
  return [first, ...rest];
}
