/** What a mouse, a pen or a finger does on a ladder's grid. */

import { t } from "../../language";
import { expectClick, hush } from "../../parts/hush";
import type { LadderModel } from "./model";
import { type Cell, COLUMNS } from "./view";

/** A press that travels less than this is still a click. */
const SLOP_PX = 6;
/** A notice above the panel can push it down. A click this soon after was aimed at another row. */
const PUSHED_MS = 400;
/** A new panel is still finding its place, and nobody has aimed at it yet. */
const SETTLING_MS = 1000;
/** A finger that moves off an order sooner than this is swiping, and not dragging it. */
const HOLD_MS = 300;
const MIDDLE_BUTTON = 1;
/** A wheel's notch is about 100 pixels, and should move about three rows. */
const WHEEL_PX_PER_ROW = 33;

/** Works the grid, and draws as many rows as fit, until the function that it gives is called. */
export function attach(grid: HTMLElement, model: LadderModel): () => void {
  const { view } = model;
  const attached = new AbortController();
  const { signal } = attached;
  let press: AbortController | null = null;
  let spent = false;
  let wheeled = 0;
  const settledAt = performance.now() + SETTLING_MS;
  let lastTop: number | null = null;
  let pushedAt = Number.NEGATIVE_INFINITY;
  let pointer: PointerEvent | null = null;

  const heads = () => (grid.firstElementChild ?? grid).getBoundingClientRect();
  const rowAt = (y: number) => view.top.peek() - Math.floor((y - heads().bottom) / heads().height);
  const fit = new ResizeObserver(() => {
    const { top, height } = heads();
    // A hidden tab has no height, and keeps its rows for when it is shown again.
    if (!height) return;
    view.resize(Math.max(1, Math.floor(grid.clientHeight / height) - 1));
    const now = performance.now();
    if (now > settledAt && Math.abs(top - (lastTop ?? top)) > SLOP_PX) pushedAt = now;
    lastTop = top;
  });
  fit.observe(grid);
  fit.observe(grid.firstElementChild ?? grid);

  function release(): void {
    press?.abort();
    press = null;
  }

  function abandon(): void {
    spent = true;
    model.drag.value = null;
    release();
  }

  function follow(down: PointerEvent, moved: (now: PointerEvent) => void): void {
    press = new AbortController();
    const until = { signal: press.signal, capture: true };
    let latest = down;
    const move = (now: PointerEvent) => {
      if (now.pointerId !== down.pointerId) return;
      latest = now;
      moved(now);
    };
    const up = (now: PointerEvent) => {
      if (now.pointerId !== down.pointerId) return;
      if (view.shows(rowAt(now.clientY))) model.drop();
      model.drag.value = null;
      release();
    };
    const escaped = (event: KeyboardEvent) => {
      if (event.key !== "Escape") return;
      event.stopPropagation();
      abandon();
    };
    addEventListener("pointermove", move, until);
    addEventListener("pointerup", up, until);
    addEventListener("pointercancel", abandon, until);
    addEventListener("keydown", escaped, until);
    addEventListener("wheel", () => move(latest), { signal: press.signal });
  }

  function pressed(down: PointerEvent): void {
    if (down.button === MIDDLE_BUTTON) model.centre();
    if (down.button !== 0 || !down.isPrimary) {
      abandon();
      return;
    }
    release();
    spent = false;
    model.drag.value = null;
    const cell = cellOf(down.target);
    if (cell) expectClick();
    const chip = cell && model.chipAt(cell, cell.chip);
    const travelled = (now: PointerEvent) => Math.abs(now.clientY - down.clientY) >= SLOP_PX;
    const held = rowAt(down.clientY);
    const hasty = (now: PointerEvent) =>
      down.pointerType === "touch" && now.timeStamp - down.timeStamp < HOLD_MS;
    let swiping = !chip;
    if (swiping && down.pointerType === "mouse") return;
    follow(down, (now) => {
      const row = rowAt(now.clientY);
      swiping ||= travelled(now) && hasty(now);
      if (swiping || !chip) {
        spent ||= travelled(now);
        if (spent) view.scroll(held - row);
      } else if (isInside(now, grid.closest(".panel") ?? grid)) {
        spent ||= row !== chip.row && travelled(now);
        if (spent) model.drag.value = { chip, row: view.shows(row) ? row : chip.row };
      } else {
        abandon();
      }
    });
  }

  function clicked(event: MouseEvent): void {
    const cell = cellOf(event.target);
    // A screen reader's click has no count, and no press before it.
    if (!cell || (spent && event.detail > 0)) return;
    if (cell.column === "price" || cell.column === "volume") {
      if (event.detail > 1) model.centre();
    } else if (performance.now() - pushedAt < PUSHED_MS) {
      model.refuse(t("Not sent: the panel moved just as you clicked."));
    } else if (event.detail <= 1) {
      hush();
      model.press(cell, { stop: event.shiftKey, chip: cell.chip });
    }
  }

  function hover(target: EventTarget | null, stop: boolean): void {
    const cell = cellOf(target);
    const next = cell && { ...cell, stop };
    if (JSON.stringify(next) !== JSON.stringify(model.hovered.peek())) model.hovered.value = next;
  }

  function wheel(event: WheelEvent): void {
    if (event.ctrlKey) return;
    event.preventDefault();
    // With Shift held for a stop, browsers turn the wheel sideways.
    const delta = event.deltaY || (event.shiftKey ? event.deltaX : 0);
    wheeled -= event.deltaMode === event.DOM_DELTA_PIXEL ? delta / WHEEL_PX_PER_ROW : delta;
    view.scroll(Math.trunc(wheeled));
    wheeled %= 1;
  }

  function pointed(event: PointerEvent): void {
    pointer = event.type === "pointerleave" || event.pointerType === "touch" ? null : event;
    hover(pointer?.target ?? null, event.shiftKey);
  }

  for (const type of ["pointerover", "pointermove", "pointerleave"] as const) {
    grid.addEventListener(type, pointed, { signal });
  }
  for (const type of ["keydown", "keyup"] as const) {
    addEventListener(type, (e) => e.key === "Shift" && hover(pointer?.target ?? null, e.shiftKey), {
      signal,
    });
  }
  grid.addEventListener("pointerdown", pressed, { signal });
  grid.addEventListener("click", clicked, { signal });
  grid.addEventListener("wheel", wheel, { signal, passive: false });
  grid.addEventListener("mousedown", (e) => e.button === MIDDLE_BUTTON && e.preventDefault(), {
    signal,
  });
  // Chrome would take a quick drag for a fling, and the next tap for stopping it.
  grid.addEventListener("touchmove", (e) => press && e.preventDefault(), {
    signal,
    passive: false,
  });
  grid.addEventListener("contextmenu", (event) => event.preventDefault(), { signal });
  grid.addEventListener("blur", () => model.drag.peek() && abandon(), { signal });
  return () => {
    fit.disconnect();
    attached.abort();
    release();
  };
}

function cellOf(target: EventTarget | null): (Cell & { chip?: string }) | null {
  if (!(target instanceof Element)) return null;
  const data = (name: string) => target.closest<HTMLElement>(`[data-${name}]`)?.dataset[name];
  const [row, column] = [data("row"), COLUMNS.find((name) => name === data("column"))];
  return row && column ? { row: Number(row), column, chip: data("chip") } : null;
}

function isInside({ clientX: x, clientY: y }: PointerEvent, element: Element): boolean {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  return x >= left && x <= right && y >= top && y <= bottom;
}
