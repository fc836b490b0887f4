import { useMemo, useState } from "preact/hooks";
import { formatLots } from "../figures/decimal";
import { normalBoard } from "../figures/symbols";
import { SIDES } from "../figures/terms";
import { isStruck, markOf } from "../figures/trade-kinds";
import { t } from "../language";
import { BlotterPanel, useListing } from "../parts/blotter";
import { useDesk } from "../parts/desk-context";
import { Segments } from "../parts/fields";
import { Price } from "../parts/figure";
import { Empty } from "../parts/panel";
import type { Column } from "../parts/table";
import { TradeMark } from "../parts/trade-mark";
import { When } from "../parts/when";
import { PAST_TRADES, TRADES } from "../state/blotter-shapes";
import type { Trade } from "../wire/objects";

const COLUMNS: Column[] = [
  [t("Time"), "text tape-time", "trade"],
  [t("Contract"), "text", "symbol"],
  [t("Price"), "tape-price", "price"],
  [t("Qty"), "tape-lots", "quantity"],
  [t("Taker"), "text tape-taker", "taker"],
];

export function Tape() {
  const { tape, tapeFresh, ticket, catalogue, stocks } = useDesk();
  const [shown, setShown] = useState<"all" | "product">("all");
  const productOf = (symbol: string) => catalogue.entry(normalBoard(symbol))?.product;
  const product = productOf(ticket.symbol.value);
  const listing = useListing(TRADES, PAST_TRADES);
  useMemo(() => listing.correct(tape.corrected.value), [tape.corrected.value]);
  const all = listing.rows(tape.trades.value);
  const trades = shown === "all" ? all : among(all, (symbol) => productOf(symbol) === product);
  const tabs = catalogue.products.value.length + stocks.names.value.length > 1 && (
    <Segments<typeof shown>
      class="tabs"
      label={t("Trades shown")}
      value={shown}
      values={["all", "product"]}
      names={{ all: t("All"), product }}
      onChange={setShown}
    />
  );
  const none = t("No recent trades in %(product)s", { product: product ?? "" });
  return (
    <BlotterPanel
      name="tape"
      title={t("Time and sales")}
      label={t("Trades")}
      fresh={tapeFresh.value}
      tools={tabs}
      listing={listing}
      rows={trades}
      lines={trades}
      view={shown === "all" ? "" : product}
      columns={COLUMNS}
      empty={
        <Empty title={shown === "all" ? t("No trades yet") : none}>
          {t("Each trade is listed here as it happens.")}
        </Empty>
      }
    >
      {(trade) => <TradeRow key={trade.id} trade={trade} />}
    </BlotterPanel>
  );
}

/** Each symbol is asked about once, however many trades it has. */
function among(trades: Trade[], wanted: (symbol: string) => boolean): Trade[] {
  const answers = new Map<string, boolean>();
  return trades.filter(({ symbol }) => {
    if (!answers.has(symbol)) answers.set(symbol, wanted(symbol));
    return answers.get(symbol);
  });
}

/** A trade's row is drawn again only if it is struck out, however fast the others arrive. */
function TradeRow({ trade }: { trade: Trade }) {
  return useMemo(() => {
    const { time, symbol, price, quantity, aggressor } = trade;
    const mark = markOf(trade);
    return (
      <tr class={mark && isStruck(trade) ? "struck" : undefined}>
        <td class="text faint">
          <When time={time} />
        </td>
        <td class="text muted words" title={symbol}>
          {symbol}
        </td>
        <td class={aggressor ?? ""}>
          <Price symbol={symbol} price={price} />
        </td>
        <td>{formatLots(quantity)}</td>
        <td class={`text ${aggressor ?? "muted"}`}>
          {mark ? <TradeMark mark={mark} /> : aggressor ? SIDES[aggressor] : t("Auction")}
        </td>
      </tr>
    );
  }, [trade]);
}
