import type { ComponentChildren, Ref } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Sort } from "../state/arranged";
import type { RowWindow } from "./use-window";

/** A heading, the classes that its column's cells share, and the field that it sorts by. */
export type Column = [heading: string, classes?: string, field?: string];

interface Sorting {
  sort: Sort | null;
  onSort(field: string): void;
}

interface Props {
  label: string;
  class?: string;
  columns: (Column | false)[];
  scrollRef?: Ref<HTMLDivElement>;
  footer?: ComponentChildren;
  /** Shown under the headings when there are no rows. */
  empty?: ComponentChildren;
  sorting?: Sorting;
  /** Which rows the children are, if they are not all. */
  drawn?: RowWindow | null;
  children: ComponentChildren;
}

/** A scrolling table that is one stop for Tab. The arrow keys move among its buttons. */
export function Table({ label, columns, scrollRef, footer, empty, children, ...rest }: Props) {
  const { sorting, drawn } = rest;
  const table = useRef<HTMLTableElement>(null);
  const hadFocus = !!drawn && !!table.current?.contains(document.activeElement);
  useLayoutEffect(() => {
    if (!drawn || !table.current) return;
    table.current.querySelectorAll("tbody tr:not(.spacer)").forEach((row, at) => {
      row.setAttribute("aria-rowindex", `${drawn.first + at + 2}`);
    });
    // A row that scrolls away would take the focus with it.
    if (hadFocus && !table.current.contains(document.activeElement)) {
      table.current.parentElement?.focus({ preventScroll: true });
    }
  });
  useLayoutEffect(() => {
    if (drawn) return;
    for (const row of table.current?.querySelectorAll("[aria-rowindex]") ?? []) {
      row.removeAttribute("aria-rowindex");
    }
  }, [!drawn]);
  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset is for a form's fields
    <div
      ref={scrollRef}
      class="scroll"
      role="group"
      aria-label={label}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
      tabIndex={0}
      data-entry
      onKeyDown={moveFocus}
    >
      <table
        ref={table}
        class={rest.class}
        aria-label={label}
        aria-rowcount={drawn ? drawn.total + 1 : undefined}
      >
        <thead>
          <tr>
            {columns.map(
              (column, at) => column && <Heading key={at} column={column} sorting={sorting} />,
            )}
          </tr>
        </thead>
        <tbody>
          {drawn && <Spacer height={drawn.above} />}
          {children}
          {drawn && <Spacer height={drawn.below} />}
        </tbody>
        {footer && <tfoot>{footer}</tfoot>}
      </table>
      {empty}
    </div>
  );
}

function Heading({ column, sorting }: { column: Column; sorting?: Sorting }) {
  const [heading, classes, field] = column;
  const sort = field && sorting?.sort?.field === field ? sorting.sort : null;
  const direction = sort?.descending ? "descending" : "ascending";
  return (
    <th scope="col" class={classes} aria-sort={sort ? direction : undefined}>
      {field && sorting ? (
        <button type="button" tabIndex={-1} onClick={() => sorting.onSort(field)}>
          {heading}
        </button>
      ) : (
        <span>{heading}</span>
      )}
    </th>
  );
}

function Spacer({ height }: { height: number }) {
  return (
    // biome-ignore lint/a11y/noAriaHiddenOnFocusable: a row takes no focus
    <tr class="spacer" aria-hidden="true" style={{ height: `${height}px` }}>
      <td />
    </tr>
  );
}

const MOVES: Record<string, [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

function moveFocus(event: KeyboardEvent): void {
  const move = MOVES[event.key];
  if (!move || event.altKey) return;
  const table = event.currentTarget as HTMLElement;
  const buttonsIn = (part: string) =>
    Array.from(table.querySelectorAll(`${part} tr`), (row) =>
      Array.from(row.querySelectorAll("button")).filter((button) => button.offsetParent),
    ).filter((buttons) => buttons.length);
  const [head, body] = [buttonsIn("thead"), buttonsIn("tbody")];
  const rows = [...head, ...body];
  if (rows.length === 0) return;
  event.preventDefault();
  const focused = event.target as HTMLButtonElement;
  const at = rows.findIndex((buttons) => buttons.includes(focused));
  const row = rows[at];
  const first = inView(body, table) ?? body[0];
  if (!row) ((move[0] < 0 && head[0]) || (first ?? head[0]))?.[0]?.focus();
  else if (move[1]) row[row.indexOf(focused) + move[1]]?.focus();
  else if (row === head[0] && move[0] > 0) nearest(first ?? [], focused)?.focus();
  else nearest(rows[at + move[0]] ?? [], focused)?.focus();
}

/** The first row under the headings, so that entering a table doesn't scroll it. */
function inView(rows: HTMLElement[][], table: HTMLElement): HTMLElement[] | undefined {
  const top = table.querySelector("th")?.getBoundingClientRect().bottom ?? 0;
  return rows.find(([first]) => first && first.getBoundingClientRect().top >= top - 1);
}

/** Rows have different buttons, so up and down go by what the eye sees. */
function nearest(buttons: HTMLElement[], from: HTMLElement): HTMLElement | undefined {
  const right = (button: HTMLElement) => button.getBoundingClientRect().right;
  const distance = (button: HTMLElement) => Math.abs(right(button) - right(from));
  return buttons.toSorted((a, b) => distance(a) - distance(b))[0];
}
