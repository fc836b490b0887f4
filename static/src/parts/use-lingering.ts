import { useEffect, useReducer, useRef } from "preact/hooks";
import type { Order } from "../wire/objects";

const LINGER_MS = 1000;

/**
 * The working orders, and in their places those that the market has just ended: for a moment, and
 * then for as long as `held`. So no other order's Cancel slides under the pointer or a finger.
 */
export function useLingering(working: Order[], finished: Order[], held: boolean): Order[] {
  const shown = useRef(working);
  const [, redraw] = useReducer((count: number, _: null) => count + 1, 0);
  const live = new Set(working.map(({ id }) => id));
  const before = new Set(shown.current.map(({ id }) => id));
  const ended = finished.filter(
    ({ id, status, reason }) =>
      before.has(id) && !live.has(id) && (status !== "cancelled" || reason),
  );
  shown.current = [...working, ...ended].sort((a, b) => a.id - b.id);

  useEffect(() => {
    if (held || ended.length === 0) return;
    const timer = setTimeout(() => {
      shown.current = shown.current.filter((order) => !ended.some(({ id }) => id === order.id));
      redraw(null);
    }, LINGER_MS);
    return () => clearTimeout(timer);
  }, [held, ended.at(-1)?.id]);
  return shown.current;
}
