import type { RefObject } from "preact";
import { useLayoutEffect, useReducer, useRef } from "preact/hooks";

/** Up to this many rows are all drawn, each as tall as it needs. */
const FEW = 40;
const SPARE = 6;

/** The rows to draw, and the pixels that stand in for those above and below. */
export interface RowWindow {
  first: number;
  end: number;
  total: number;
  above: number;
  below: number;
}

/**
 * Which of a long table's rows are in view, or null for a short one. When rows arrive above them
 * they stay where they are, unless the table is at its top and not `held`.
 */
export function useWindow<Row>(
  scroller: RefObject<HTMLElement | null>,
  rows: readonly Row[],
  held: boolean,
  order: string,
): RowWindow | null {
  const [, redraw] = useReducer((count: number, _: null) => count + 1, 0);
  const view = useRef({ top: 0, height: 600, row: 22, rows, order, following: true }).current;
  const long = rows.length > FEW;
  const before = view.top;
  if (order !== view.order) [view.top, view.following] = [0, true];
  else if (long && view.following && !held) view.top = 0;
  else if (long && rows !== view.rows) {
    const at = Math.floor(view.top / view.row);
    const now = rows.indexOf(view.rows[at] as Row);
    if (now >= 0) view.top += (now - at) * view.row;
  }
  [view.rows, view.order] = [rows, order];

  useLayoutEffect(() => {
    if (scroller.current && view.top !== before) scroller.current.scrollTop = view.top;
  });
  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const scrolled = () => {
      if (Math.abs(element.scrollTop - view.top) < 1) return;
      [view.top, view.following] = [element.scrollTop, element.scrollTop < 1];
      if (long) redraw(null);
    };
    const resized = new ResizeObserver(() => {
      if (!long || !element.clientHeight) return;
      const row = element.querySelector("tbody tr:not(.spacer)");
      view.height = element.clientHeight;
      view.row = row?.getBoundingClientRect().height || view.row;
      view.top = element.scrollTop; // a panel that is moved or hidden loses it
      redraw(null);
    });
    element.addEventListener("scroll", scrolled, { passive: true });
    resized.observe(element);
    return () => {
      element.removeEventListener("scroll", scrolled);
      resized.disconnect();
    };
  }, [long]);

  if (!long) return null;
  const [total, fit] = [rows.length, Math.ceil(view.height / view.row)];
  const top = Math.min(Math.floor(view.top / view.row), total - fit);
  const [first, end] = [Math.max(top - SPARE, 0), Math.min(top + fit + SPARE, total)];
  return { first, end, total, above: first * view.row, below: (total - end) * view.row };
}
