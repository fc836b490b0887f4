/** A dealer's layouts: the ready ones, their own, and how they have since changed each. */

import { computed, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import { t } from "../language";
import { type Arrangement, isArrangement } from "./arrangement";
import { isName, nameProblem } from "./names";
import { type Layout, READY } from "./ready-layouts";

export const LAYOUTS_VERSION = 1;
export const MOST_LAYOUTS = 10;

export interface StoredLayouts {
  /** Blank until one is chosen, when each session gets the one that suits it. */
  current: string;
  own: Layout[];
  changed: Record<string, Arrangement>;
}

export const NO_LAYOUTS: StoredLayouts = { current: "", own: [], changed: {} };

export class Layouts {
  /** Whether anything stored had to be left out. */
  readonly damaged: boolean;
  private readonly kept: Signal<StoredLayouts>;

  readonly own = computed(() => this.kept.value.own);
  readonly all = computed(() => [...READY, ...this.own.value]);
  readonly chosen = computed(() => this.all.value.find(({ id }) => id === this.kept.value.current));
  readonly current = computed(() => this.chosen.value ?? this.suited.value);
  /** It changes whenever the screen must be laid out afresh. */
  readonly showing = computed(() => `${this.current.value.id} ${this.resets.value}`);
  private readonly resets = signal(0);

  constructor(
    private readonly stored: Signal<StoredLayouts>,
    private readonly suited: ReadonlySignal<Layout>,
  ) {
    const given = stored.peek();
    const sound = soundPart(given);
    this.kept = signal(sound);
    this.damaged =
      sound.current !== given.current ||
      sound.own.length !== given.own?.length ||
      Object.keys(sound.changed).length !== Object.keys(Object(given.changed)).length;
    // Another window's layouts come here too, but this one goes on showing its own.
    stored.subscribe((all) => {
      if (all === given || all === this.kept.peek()) return;
      this.kept.value = soundPart({ ...all, current: this.kept.peek().current });
    });
  }

  arrangement(): Arrangement {
    const { id, arrangement } = this.current.peek();
    return this.kept.peek().changed[id] ?? arrangement;
  }

  keep(arrangement: Arrangement): void {
    this.write({ changed: { ...this.kept.peek().changed, [this.current.peek().id]: arrangement } });
  }

  choose(id: string): void {
    this.write({ current: id });
  }

  chooseNext(): void {
    const all = this.all.peek();
    this.choose((all[all.indexOf(this.current.peek()) + 1] ?? all[0])?.id ?? "");
  }

  /** Back to how it came, or how it was when it was saved. */
  reset(): void {
    this.write({ changed: this.unchanged() });
    this.resets.value++;
  }

  /** Returns why it could not, or else null. */
  saveAs(name: string): string | null {
    const own = this.own.peek();
    if (own.length >= MOST_LAYOUTS) {
      return t("You can keep %(most)s layouts. Delete one first.", { most: MOST_LAYOUTS });
    }
    const problem = nameProblem(name, this.names());
    if (problem) return problem;
    let count = 1;
    while (own.some(({ id }) => id === `own-${count}`)) count++;
    const layout = { id: `own-${count}`, name, arrangement: this.arrangement() };
    this.write({ own: [...own, layout], current: layout.id });
    return null;
  }

  rename(name: string): string | null {
    const current = this.current.peek();
    const problem = nameProblem(name, this.names(current));
    const own = this.own.peek().map((one) => (one === current ? { ...one, name } : one));
    if (!problem) this.write({ own });
    return problem;
  }

  delete(): void {
    const own = this.own.peek().filter((one) => one !== this.current.peek());
    this.write({ own, changed: this.unchanged(), current: "" });
  }

  private names(except?: Layout): string[] {
    return this.all.peek().flatMap((one) => (one === except ? [] : [one.name]));
  }

  private unchanged(): StoredLayouts["changed"] {
    const { [this.current.peek().id]: _, ...others } = this.kept.peek().changed;
    return others;
  }

  private write(changes: Partial<StoredLayouts>): void {
    this.kept.value = { ...this.kept.peek(), ...changes };
    this.stored.value = this.kept.peek();
  }
}

function soundPart({ current, own: given, changed }: StoredLayouts): StoredLayouts {
  const own = (Array.isArray(given) ? given : []).filter(isOwn).slice(0, MOST_LAYOUTS);
  const known = (id: string) => [...READY, ...own].some((layout) => layout.id === id);
  const changes = Object.entries<Arrangement>(Object(changed));
  return {
    current: known(current) ? current : "",
    own,
    changed: Object.fromEntries(changes.filter(([id, one]) => known(id) && isArrangement(one))),
  };
}

function isOwn(stored: unknown): boolean {
  const { id, name, arrangement }: Partial<Layout> = Object(stored);
  return (
    typeof id === "string" && /^own-\d+$/.test(id) && isName(name) && isArrangement(arrangement)
  );
}
