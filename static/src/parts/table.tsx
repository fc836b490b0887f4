import type { ComponentChildren, Ref } from "preact";

/** A heading, and the classes that its column's cells share. */
export type Column = [heading: string, classes?: string];

interface Props {
  label: string;
  class?: string;
  columns: (Column | false)[];
  scrollRef?: Ref<HTMLDivElement>;
  footer?: ComponentChildren;
  /** Shown under the headings when there are no rows. */
  empty?: ComponentChildren;
  children: ComponentChildren;
}

/** A scrolling table that is one stop for Tab. The arrow keys move among its buttons. */
export function Table({ label, columns, scrollRef, footer, empty, children, ...rest }: Props) {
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
      <table class={rest.class} aria-label={label}>
        <thead>
          <tr>
            {columns.map(
              (column, at) =>
                column && (
                  <th key={at} scope="col" class={column[1]}>
                    <span>{column[0]}</span>
                  </th>
                ),
            )}
          </tr>
        </thead>
        <tbody>{children}</tbody>
        {footer && <tfoot>{footer}</tfoot>}
      </table>
      {empty}
    </div>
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
  if (!move) return;
  const table = event.currentTarget as HTMLElement;
  const rows = Array.from(table.querySelectorAll("tbody tr"), (row) =>
    Array.from(row.querySelectorAll("button")).filter((button) => button.offsetParent),
  ).filter((buttons) => buttons.length);
  if (rows.length === 0) return;
  event.preventDefault();
  const focused = event.target as HTMLButtonElement;
  const at = rows.findIndex((buttons) => buttons.includes(focused));
  const row = rows[at];
  if (!row) (inView(rows, table) ?? rows[0])?.[0]?.focus();
  else if (move[1]) row[row.indexOf(focused) + move[1]]?.focus();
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
