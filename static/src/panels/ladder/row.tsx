// biome-ignore-all lint/a11y/useSemanticElements: a table can't hold its rows to one exact height
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid has the focus, and names its cell

import { useMemo } from "preact/hooks";
import { t } from "../../language";
import { Figure } from "../../parts/figure";
import type { Side } from "../../wire/objects";
import type { ChipLook, RowLook, Tag } from "./row-look";
import type { Cell, Column } from "./view";
import { brief } from "./words";

/** A book or an order changes a few rows, and the rest are left as they are. */
export function Row({ look }: { look: RowLook }) {
  return useMemo(() => draw(look), [JSON.stringify(look)]);
}

function draw(look: RowLook) {
  const { row, price, traded } = look;
  const cell = (column: Column) => ({
    role: "gridcell" as const,
    id: look.cursor === column ? cellId(look.grid, { row, column }) : undefined,
    "data-column": column,
    "data-cursor": look.cursor === column || undefined,
    "data-refused": look.refused === column || undefined,
  });
  const own = (side: Side) =>
    look[side].chips.map((chip) => <OwnChip key={chip.key} chip={chip} />);
  // A bar's length is no custom property, since Chromium keeps a style for each value of one.
  const depth = (side: Side, column: Column) => {
    const { quantity, share, implied, known, firstUnknown } = look[side];
    return (
      <div
        {...cell(column)}
        class="ladder-depth"
        data-side={side}
        data-unknown={!known || undefined}
        title={known ? undefined : t("Unknown: beyond the levels that the market publishes")}
        style={known ? { backgroundSize: `${share} 100%` } : undefined}
      >
        {quantity > 0 && <Figure value={brief(quantity)} />}
        {implied && <span class="implied">{implied}</span>}
        {firstUnknown && !quantity && <span class="faint">?</span>}
      </div>
    );
  };
  return (
    <div
      role="row"
      class="ladder-row"
      data-row={row}
      data-price={price}
      data-beyond={look.beyond}
      data-edge={look.edge}
    >
      <div {...cell("buys")} class="ladder-own">
        {own("buy")}
      </div>
      {depth("buy", "bids")}
      <div
        {...cell("price")}
        role="rowheader"
        class="ladder-price"
        data-side={look.best}
        data-last={look.last}
        data-indicative={look.indicative}
        data-average={look.average}
      >
        {price}
      </div>
      {depth("sell", "offers")}
      <div {...cell("sells")} class="ladder-own">
        {own("sell")}
      </div>
      <div
        {...cell("volume")}
        class="ladder-volume"
        style={{ backgroundSize: `${look.tradedShare} calc(100% - 4px)` }}
      >
        {look.tags.length > 0 && <Tags tags={look.tags} />}
        {traded > 0 && <span class="ladder-traded">{brief(traded)}</span>}
      </div>
    </div>
  );
}

export function cellId(grid: string, { row, column }: Cell): string {
  return `${grid}-${column}${row}`;
}

function OwnChip({ chip }: { chip: ChipLook }) {
  const { lots, note } = chip;
  return (
    <span
      class="ladder-chip"
      title={chip.about}
      data-chip={chip.key}
      data-side={chip.side}
      data-kind={chip.kind}
      data-broker={chip.broker || undefined}
      data-state={chip.state}
      data-long={lots.length + note.length > 7 || undefined}
    >
      {lots} <small>{note}</small>
    </span>
  );
}

function Tags({ tags }: { tags: Tag[] }) {
  return (
    <span class="ladder-tags" title={tags.map(([, , meaning]) => meaning).join("\n")}>
      {tags.map(([kind, text]) => (
        <span key={kind} data-tag={kind}>
          {text}
        </span>
      ))}
    </span>
  );
}
