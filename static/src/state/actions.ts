/** Everything that a key or the command palette can do, and which key does it. */

import { computed, signal } from "@preact/signals";
import { isChord } from "./chords";
import type { Desk } from "./desk";
import { preference } from "./preferences";

export interface Action {
  /** A dealer's own key is saved under it, so it must not change. */
  id: string;
  title: string;
  /** The heading that it is listed under. */
  group: string;
  /** Its usual key, such as `G`, `?`, `Alt+J` or `Ctrl+Shift+ArrowUp`. */
  key?: string;
  /** It sends something to the market. */
  trades?: boolean;
  /** `symbol` is the focused panel's contract, or else the chosen one. */
  run(desk: Desk, symbol: string): unknown;
}

export const actions = signal<Action[]>([]);

/** The keys that the dealer has changed, by action. A blank is no key. */
const changed = preference<Record<string, unknown>>("keys", {});

/** Replaces any action with the same id. Returns what takes it out again. */
export function addAction(action: Action): () => void {
  actions.value = [...actions.peek().filter(({ id }) => id !== action.id), action];
  return () => {
    actions.value = actions.peek().filter((other) => other !== action);
  };
}

function ownKey({ id }: Action): string | undefined {
  const key = changed.value[id];
  return typeof key === "string" && (key === "" || isChord(key)) ? key : undefined;
}

/** A key does one thing, and the dealer's choice goes before a usual key. */
export const bound = computed(() => {
  const byKey = new Map<string, Action>();
  const bind = (key: string | undefined, action: Action) => {
    if (key && !byKey.has(key)) byKey.set(key, action);
  };
  for (const action of actions.value) bind(ownKey(action), action);
  for (const action of actions.value) if (ownKey(action) === undefined) bind(action.key, action);
  return byKey;
});

export function keyOf(id: string): string | undefined {
  return [...bound.value].find(([, action]) => action.id === id)?.[0];
}

export function isChanged(action: Action): boolean {
  return keyOf(action.id) !== action.key;
}

/** Whichever action had the key is left with none. A blank takes the action's key away. */
export function setKey(action: Action, key: string): void {
  const keys = { ...changed.peek() };
  const holder = bound.peek().get(key);
  if (holder) keys[holder.id] = "";
  if (key === (action.key ?? "")) delete keys[action.id];
  else keys[action.id] = key;
  changed.value = keys;
}

export function resetKeys(): void {
  changed.value = {};
}

/** The groups that trade come first, and the rest in the order that each was first added. */
export function grouped(listed: Action[]): [group: string, actions: Action[]][] {
  const ordered = [...listed.filter(({ trades }) => trades), ...listed];
  const groups = [...new Set(ordered.map(({ group }) => group))];
  return groups.map((name) => [name, listed.filter(({ group }) => group === name)]);
}

/** Each word must start one of the title's or the group's. A title that starts so comes first. */
export function findActions(text: string): Action[] {
  const asked = text.toLowerCase().split(/\s+/).filter(Boolean);
  const matches = ({ title, group }: Action) => {
    const words = ` ${title} ${group}`.toLowerCase().replace(/[(:]/g, " ");
    return asked.every((word) => words.includes(` ${word}`));
  };
  if (asked.length === 0) {
    // With nothing typed, Enter must not trade.
    const groups = grouped(actions.value).map(([, members]) => members);
    const calm = groups.find((members) => !members.some(({ trades }) => trades)) ?? [];
    return [calm, ...groups.filter((members) => members !== calm)].flat();
  }
  const rank = ({ title, trades }: Action) =>
    (title.toLowerCase().startsWith(asked.join(" ")) ? 0 : 2) + Number(!!trades);
  return actions.value.filter(matches).sort((a, b) => rank(a) - rank(b));
}
