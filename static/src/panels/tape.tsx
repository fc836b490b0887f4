import { useMemo } from "preact/hooks";
import { formatLots } from "../figures/decimal";
import { SIDES } from "../figures/terms";
import { timeOfDay } from "../figures/time";
import { useDesk } from "../parts/desk-context";
import { Price } from "../parts/figure";
import { Empty, Panel } from "../parts/panel";
import { type Column, Table } from "../parts/table";
import type { Trade } from "../wire/objects";

const COLUMNS: Column[] = [
  ["Time", "text"],
  ["Contract", "text"],
  ["Price"],
  ["Qty", "lots"],
  ["Taker", "text"],
];

export function Tape() {
  const { tape, tapeFresh } = useDesk();
  const trades = tape.trades.value;
  const empty = trades.length === 0 && (
    <Empty title="No trades yet">Every trade in the market is listed here as it happens.</Empty>
  );
  return (
    <Panel name="tape" title="Time and sales" fresh={tapeFresh.value}>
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
        <td class="text faint">{timeOfDay(time)}</td>
        <td class="text muted">{symbol}</td>
        <td class={aggressor ?? ""}>
          <Price symbol={symbol} price={price} />
        </td>
        <td>{formatLots(quantity)}</td>
        <td class={`text ${aggressor ?? "muted"}`}>{aggressor ? SIDES[aggressor] : "Auction"}</td>
      </tr>
    );
  }, [trade]);
}
