import { useMemo, useState } from "preact/hooks";
import { formatLots } from "../figures/decimal";
import { SIDES } from "../figures/terms";
import { useDesk } from "../parts/desk-context";
import { Segments } from "../parts/fields";
import { Price } from "../parts/figure";
import { Empty, Panel } from "../parts/panel";
import { type Column, Table } from "../parts/table";
import { When } from "../parts/when";
import type { Trade } from "../wire/objects";

const COLUMNS: Column[] = [
  ["Time", "text tape-time"],
  ["Contract", "text"],
  ["Price", "tape-price"],
  ["Qty", "tape-lots"],
  ["Taker", "text tape-taker"],
];

export function Tape() {
  const { tape, tapeFresh, ticket, catalogue, stocks } = useDesk();
  const [shown, setShown] = useState<"all" | "product">("all");
  const productOf = (symbol: string) => catalogue.entry(symbol)?.product;
  const product = productOf(ticket.symbol.value);
  const trades = tape.trades.value.filter(
    ({ symbol }) => shown === "all" || productOf(symbol) === product,
  );
  const tabs = catalogue.products.value.length + stocks.names.value.length > 1 && (
    <Segments<typeof shown>
      class="tabs"
      label="Trades shown"
      value={shown}
      values={["all", "product"]}
      names={{ all: "All", product }}
      onChange={setShown}
    />
  );
  const empty = trades.length === 0 && (
    <Empty title={shown === "all" ? "No trades yet" : `No recent trades in ${product}`}>
      Each trade is listed here as it happens.
    </Empty>
  );
  return (
    <Panel name="tape" title="Time and sales" fresh={tapeFresh.value} tools={tabs}>
      <Table label="Trades" columns={COLUMNS} empty={empty}>
        {trades.map((trade) => (
          <TradeRow key={trade.id} trade={trade} />
        ))}
      </Table>
    </Panel>
  );
}

/** A trade never changes, so its row is drawn once however fast the others arrive. */
function TradeRow({ trade }: { trade: Trade }) {
  return useMemo(() => {
    const { time, symbol, price, quantity, aggressor } = trade;
    return (
      <tr>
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
        <td class={`text ${aggressor ?? "muted"}`}>{aggressor ? SIDES[aggressor] : "Auction"}</td>
      </tr>
    );
  }, [trade]);
}
