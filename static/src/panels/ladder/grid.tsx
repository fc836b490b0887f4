// biome-ignore-all lint/a11y/useSemanticElements: a table can't hold its rows to one exact height
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid has the focus, and names its cell

import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { bestOf } from "../../figures/best";
import { decimal } from "../../figures/decimal";
import { venueOf } from "../../figures/venues";
import { t } from "../../language";
import { useDesk } from "../../parts/desk-context";
import { useVolumeAtPrice } from "../../parts/use-volume-at-price";
import type { Book, Side, Unpriced } from "../../wire/objects";
import type { Chip } from "./chips";
import { pressKey } from "./keyboard";
import { depthOf, landmarksOf, marketRow } from "./market";
import type { LadderModel } from "./model";
import { attach } from "./pointer";
import { cellId, Row } from "./row";
import { lookOf, type Scene } from "./row-look";
import type { Places } from "./use-places";
import { brief } from "./words";

interface Props {
  model: LadderModel;
  book: Book | null;
  places: Places;
}

export function Grid({ model, book, places }: Props) {
  const { view, rows, symbol } = model;
  const instrument = model.instrument.value;
  const levels = useDesk().session.value?.depth ?? 0;
  const volumes = useVolumeAtPrice(symbol).value;
  const [id, grid] = [useId(), useRef<HTMLDivElement>(null)];
  useLayoutEffect(() => (grid.current ? attach(grid.current, model) : undefined), [model]);

  const [top, bottom, cursor] = [view.top.value, view.bottom.value, view.cursor.value];
  const shown = Array.from({ length: view.count.value }, (_, down) => {
    const price = rows.priceAt(top - down);
    return { row: top - down, price, traded: volumes.get(decimal(price)) ?? 0 };
  });
  const depth = {
    buy: depthOf(book, "bid", levels, rows),
    sell: depthOf(book, "ask", levels, rows),
  };
  const rungs = [...depth.buy.rungs.values(), ...depth.sell.rungs.values()];
  const [bid, ask] = [bestOf(instrument, "bid"), bestOf(instrument, "ask")];
  const position = model.position.value;
  const scene: Scene = {
    id,
    depth,
    best: { buy: bid && rows.rowOf(bid.price), sell: ask && rows.rowOf(ask.price) },
    largest: Math.max(1, ...rungs.map(({ quantity }) => quantity)),
    mostTraded: Math.max(1, ...shown.map(({ traded }) => traded)),
    impliedMark: venueOf(instrument.venue).implied.mark,
    landmarks: landmarksOf(instrument, position?.quantity ? position.average_price : null, rows),
    lastQuantity: instrument.last_quantity,
    indicativeVolume: instrument.indicative_volume,
    chips: withDrag(model.chips.value, model.drag.value),
    places,
    cursor,
    refused: model.refused.value?.cell,
  };

  const market = marketRow(instrument, rows);
  const away = !shown.length || view.shows(market) ? undefined : market > top ? "above" : "below";
  const ownHead = (side: Side, name: string) => {
    const own = scene.chips.filter((chip) => chip.side === side);
    const above = own.some(({ row }) => row > top) ? "↑" : "";
    const below = own.some(({ row }) => row < bottom) ? "↓" : "";
    const title = above || below ? t("You have orders off screen") : undefined;
    return (
      <div role="columnheader" title={title} data-side={title && side}>
        {name} {above + below}
      </div>
    );
  };
  return (
    <div
      ref={grid}
      role="grid"
      class="ladder-grid"
      tabIndex={0}
      aria-label={t("Prices of %(symbol)s", { symbol })}
      aria-activedescendant={cursor ? cellId(id, cursor) : undefined}
      data-entry
      data-market={away}
      data-dragging={model.drag.value ? true : undefined}
      onKeyDown={(event) => {
        const plain = !event.ctrlKey && !event.metaKey && !event.altKey;
        if (!plain || !pressKey(model, event)) return;
        model.hovered.value = null;
        event.preventDefault();
        event.stopPropagation();
      }}
      // Once the mouse has taken over, Enter must not deal where the keys were left.
      onPointerDown={() => {
        view.cursor.value = null;
      }}
    >
      <div role="row" class="ladder-row ladder-heads">
        {ownHead("buy", t("Buys"))}
        <DepthHead side="buy" name={t("Bids")} unpriced={book?.unpriced_bids} />
        <div role="columnheader">
          {away ? (
            <button
              type="button"
              class="ladder-away"
              tabIndex={-1}
              aria-label={away === "above" ? t("Market above: centre") : t("Market below: centre")}
              onClick={() => model.centre()}
            >
              {away === "above" ? "↑" : "↓"} {t("Market")}
            </button>
          ) : (
            t("Price")
          )}
        </div>
        <DepthHead side="sell" name={t("Offers")} unpriced={book?.unpriced_asks} />
        {ownHead("sell", t("Sells"))}
        <div role="columnheader">{t("Volume")}</div>
      </div>
      {shown.map(({ row, price, traded }) => (
        <Row key={row} look={lookOf(scene, row, price, traded)} />
      ))}
    </div>
  );
}

/** Resting market or auction orders have no price, and so no row. */
function DepthHead(props: { side: Side; name: string; unpriced?: Unpriced | null }) {
  const quantity = props.unpriced && brief(props.unpriced.quantity);
  return (
    <div
      role="columnheader"
      data-side={props.side}
      title={quantity ? t("Market or auction orders, ahead of every price") : undefined}
    >
      {quantity ? t("Mkt %(quantity)s", { quantity }) : props.name}
    </div>
  );
}

function withDrag(chips: Chip[], drag: { chip: Chip; row: number } | null): Chip[] {
  if (!drag || drag.row === drag.chip.row) return chips;
  return [
    ...chips.map(
      (chip): Chip =>
        chip.key === drag.chip.key ? { ...chip, state: "leaving", moving: true } : chip,
    ),
    { ...drag.chip, key: "dragged", row: drag.row, state: "dragged", moving: true },
  ];
}
