/** Which students the table shows, and in what order. */

import type { Seat } from "./shapes";

const figure = (text: string | null) => (text === null ? null : Number(text));
const alphabet = new Intl.Collator("en", { numeric: true, sensitivity: "base" });

/** The order that their next fill goes to, or else their last. */
export function currentOrder({ client_orders: orders }: Seat) {
  return orders.find(({ open }) => open) ?? orders.at(-1);
}

const KEYS = {
  Online: (seat) => (seat.screens ? 0 : seat.left_seconds === null ? 2 : 1),
  Student: (seat) => seat.name,
  Role: (seat) => seat.role || null,
  Team: (seat) => seat.team || null,
  Position: (seat) => seat.positions.reduce((sum, { quantity }) => sum + Math.abs(quantity), 0),
  Client: (seat) => {
    const order = currentOrder(seat);
    return order ? order.done / order.quantity : null;
  },
  Profit: (seat) => figure(seat.profit),
  Margin: (seat) => (seat.call ? Number.MAX_VALUE : figure(seat.margin)),
  Rejections: (seat) => seat.rejections,
  Score: (seat) => seat.score,
  Flags: (seat) => seat.flags,
} satisfies Record<string, (seat: Seat) => string | number | null>;

export type Column = keyof typeof KEYS;
export const COLUMNS = Object.keys(KEYS) as Column[];

export interface Sort {
  by: Column;
  down: boolean;
}

export const FILTERS = {
  All: () => true,
  Offline: (seat) => !seat.screens,
  "Margin call": (seat) => seat.call !== null,
  Flagged: (seat) => seat.flags > 0,
  Stopped: (seat) => seat.stopped,
} satisfies Record<string, (seat: Seat) => boolean>;

export function isWords(column: Column): boolean {
  return column === "Student" || column === "Role" || column === "Team";
}

/** Words start from A, and figures from the largest. */
export function pressed(sort: Sort, by: Column): Sort {
  return { by, down: by === sort.by ? !sort.down : !isWords(by) };
}

/** Whoever has nothing in the column comes last, either way. */
export function sorted(seats: readonly Seat[], { by, down }: Sort): Seat[] {
  const compare = (first: Seat, second: Seat) => {
    const [a, b] = [KEYS[by](first), KEYS[by](second)];
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const rising = typeof a === "number" ? a - Number(b) : alphabet.compare(a, `${b}`);
    return down ? -rising : rising;
  };
  return [...seats].sort((a, b) => compare(a, b) || alphabet.compare(a.name, b.name));
}

/** In the order that they were last shown, with any newcomer at the end. */
export function kept(seats: readonly Seat[], shown: readonly string[]): Seat[] {
  const places = new Map(shown.map((seat, place) => [seat, place]));
  const place = ({ seat }: Seat) => places.get(seat) ?? shown.length;
  return [...seats].sort((a, b) => place(a) - place(b));
}

export function matches(seat: Seat, wanted: string): boolean {
  const text = wanted.trim().toLowerCase();
  const about = [seat.name, seat.seat, seat.role, seat.team, seat.alias];
  return about.some((each) => each.toLowerCase().includes(text));
}
