import { useLayoutEffect, useRef } from "preact/hooks";
import { decimal, formatLots } from "../figures/decimal";
import { barLength, ladderOf, type Rung } from "../figures/ladder";
import { KINDS, ORDER_TYPES } from "../figures/terms";
import { monthName } from "../figures/time";
import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import { Figure, Price } from "../parts/figure";
import { Empty, Panel } from "../parts/panel";
import { type Column, Table } from "../parts/table";
import { useFeed } from "../parts/use-feed";
import { useImplied } from "../parts/use-implied";
import { useSymbol } from "../parts/use-symbol";
import type { Book, Instrument, Side, Unpriced } from "../wire/objects";
import { ContractFacts, Touch } from "./depth-facts";

const COLUMNS: Column[] = [
  [t("Mine"), "text depth-edge"],
  [t("Bids")],
  [t("Price"), "centre"],
  [t("Offers"), "text"],
  [t("Orders"), "depth-edge"],
];

export function Depth() {
  const symbol = useSymbol().value;
  if (symbol) return <BookOf symbol={symbol} />;
  return (
    <Panel name="depth" title={t("Depth")}>
      <Empty title={t("No book yet")}>
        {t("Bids and offers show here once the session starts.")}
      </Empty>
    </Panel>
  );
}

function BookOf({ symbol }: { symbol: string }) {
  const { contracts, blotter, session, clock } = useDesk();
  const watched = useFeed<Instrument>(`instrument:${symbol}`).data;
  const instrument = contracts.get(symbol) ?? watched ?? undefined;
  const { data: book, fresh } = useFeed<Book>(`book:${symbol}`);

  const scroll = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => (scroll.current ? keepCentred(scroll.current) : undefined), [symbol]);

  const levels = { buy: ladderOf(book, "bid"), sell: ladderOf(book, "ask") };
  const largest = Math.max(1, ...[...levels.buy, ...levels.sell].map((level) => level.quantity));
  const own = blotter.working.value.filter((o) => o.symbol === symbol && o.status === "working");
  const exact = (price: string | null) => (price === null ? null : decimal(price));
  const mine = (side: Side, price: string | null) =>
    own
      .filter((order) => order.side === side && exact(order.price) === exact(price))
      .reduce((lots, order) => lots + order.remaining, 0);

  // Every level has its row, filled or not, so that the best prices never move.
  const rows = (side: Side) => {
    const unpriced = side === "buy" ? book?.unpriced_bids : book?.unpriced_asks;
    const length = Math.max(levels[side].length, (session.value?.depth ?? 0) - (unpriced ? 1 : 0));
    const priced = Array.from({ length }, (_, rank) => {
      const level = levels[side][rank];
      const key = `${symbol}${side}${rank}`;
      if (!level) return <VacantRow key={key} />;
      const lots = mine(side, level.price);
      return <LevelRow key={key} {...{ symbol, side, level, largest }} mine={lots} />;
    });
    if (!unpriced) return priced;
    return [<UnpricedRow key={side} {...{ side, unpriced }} mine={mine(side, null)} />, ...priced];
  };

  const title = (
    <span class="panel-note" title={instrument?.name}>
      <b>{symbol}</b>{" "}
      {instrument &&
        (instrument.month && !instrument.spread
          ? monthName(instrument.month)
          : KINDS[instrument.kind])}
      {instrument?.last_day === clock.today.value && <span class="tag">{t("Last day")}</span>}
    </span>
  );
  return (
    <Panel name="depth" title={t("Depth")} fresh={fresh} tools={title}>
      <Table label={t("Book of %(symbol)s", { symbol })} columns={COLUMNS} scrollRef={scroll}>
        {rows("sell").reverse()}
        <tr class="touch">
          <td colSpan={COLUMNS.length}>
            {instrument ? (
              <Touch key={symbol} instrument={instrument} />
            ) : (
              <div class="touch-line" />
            )}
          </td>
        </tr>
        {rows("buy")}
      </Table>
      <ContractFacts instrument={instrument} />
    </Panel>
  );
}

/** A book deeper than its panel opens on the best prices. */
function keepCentred(scroll: HTMLElement): () => void {
  const observer = new ResizeObserver(() => {
    scroll.scrollTop = (scroll.scrollHeight - scroll.clientHeight) / 2;
  });
  observer.observe(scroll);
  return () => observer.disconnect();
}

function VacantRow() {
  return (
    <tr class="level">
      <td colSpan={2} />
      <td class="centre level-price" />
      <td colSpan={2} />
    </tr>
  );
}

/** Market or auction orders, which come before every price. */
function UnpricedRow({ side, unpriced, mine }: { side: Side; unpriced: Unpriced; mine: number }) {
  const quantity = <Figure value={formatLots(unpriced.quantity)} />;
  return (
    <tr class="level" data-side={side}>
      <td class="text">{mine > 0 && <span class="mine">{formatLots(mine)}</span>}</td>
      <td>{side === "buy" && quantity}</td>
      <td class={`centre level-price strong ${side}`}>{ORDER_TYPES[unpriced.type]}</td>
      <td class="text">{side === "sell" && quantity}</td>
      <td class="faint">{unpriced.orders}</td>
    </tr>
  );
}

interface LevelProps {
  symbol: string;
  side: Side;
  level: Rung;
  largest: number;
  mine: number;
}

function LevelRow({ symbol, side, level, largest, mine }: LevelProps) {
  const { word, mark } = useImplied(symbol);
  const share = barLength(level.quantity, largest);
  const quantity = (
    <td
      class={side === "buy" ? "bar" : "bar text"}
      style={{ backgroundSize: `${share} calc(100% - 4px)` }}
    >
      <div class="level-lots">
        {level.quantity > 0 && <Figure value={formatLots(level.quantity)} />}
        {level.implied > 0 && (
          <span
            class="implied"
            title={t("%(implied)s, from orders in other books", { implied: word })}
          >
            <Figure value={`${formatLots(level.implied)}${mark}`} />
          </span>
        )}
      </div>
    </td>
  );
  return (
    <tr class="level" data-side={side}>
      <td class="text">{mine > 0 && <span class="mine">{formatLots(mine)}</span>}</td>
      {side === "buy" ? quantity : <td />}
      <td class={`centre level-price strong ${side}`}>
        <Price
          symbol={symbol}
          price={level.price}
          implied={!level.quantity}
          takenBy={side === "buy" ? "sell" : "buy"}
        />
      </td>
      {side === "sell" ? quantity : <td />}
      <td class="faint">{level.orders || ""}</td>
    </tr>
  );
}
