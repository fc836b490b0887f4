/** The keys of a ladder that has the focus. */

import { marketRow } from "./market";
import type { LadderModel } from "./model";
import { COLUMNS } from "./view";

const UP: Record<string, number> = { ArrowUp: 1, ArrowDown: -1 };
const PAGES: Record<string, number> = { PageUp: 1, PageDown: -1 };
const ACROSS: Record<string, number> = { ArrowRight: 1, ArrowLeft: -1 };

type Key = Pick<KeyboardEvent, "key" | "shiftKey" | "repeat">;

/** Says whether the key was the ladder's. */
export function pressKey(model: LadderModel, event: Key): boolean {
  if (model.drag.peek()) return whileMoving(model, event);
  const { view } = model;
  const { key, shiftKey, repeat } = event;
  const cursor = view.cursor.peek();
  const [up, pages, across] = [UP[key] ?? 0, PAGES[key] ?? 0, ACROSS[key] ?? 0];
  if (key === " " || key === "Home") {
    model.centre();
  } else if (pages) {
    view.scroll(pages * Math.max(1, view.count.peek() - 2));
  } else if (up || across) {
    const { row, column } = cursor ?? { row: startingRow(model), column: "price" };
    const chip = shiftKey && up ? model.chipAt({ row, column }) : undefined;
    view.point({ row: row + up, column: COLUMNS[COLUMNS.indexOf(column) + across] ?? column });
    if (chip) model.drag.value = { chip, row: view.cursor.peek()?.row ?? row };
  } else if (key === "Enter") {
    if (cursor && !repeat) model.press(cursor, { stop: shiftKey });
  } else if (key === "Delete" || key === "Backspace") {
    model.cancel(model.chips.peek().filter(({ row, state }) => row === cursor?.row && !state));
  } else if (key === "Escape" && model.refused.peek()) {
    model.refused.value = null;
  } else {
    return false;
  }
  return true;
}

function whileMoving(model: LadderModel, { key, repeat }: Key): boolean {
  const [drag, up] = [model.drag.peek(), UP[key]];
  if (drag && up) {
    const row = Math.max(drag.row + up, model.rows.lowest);
    model.view.point({ row, column: drag.chip.side === "buy" ? "buys" : "sells" });
    model.drag.value = { ...drag, row };
  } else if (key === "Enter" && !repeat) {
    model.drop();
  } else if (key === "Escape") {
    model.drag.value = null;
  }
  return Boolean(up) || key === "Enter" || key === "Escape";
}

function startingRow({ view, instrument, rows }: LadderModel): number {
  const market = marketRow(instrument.peek(), rows);
  return view.shows(market) ? market : Math.round((view.top.peek() + view.bottom.peek()) / 2);
}
