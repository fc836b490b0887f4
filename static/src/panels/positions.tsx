import { formatAverage, formatLots } from "../figures/decimal";
import { currencySign } from "../figures/terms";
import { useDesk } from "../parts/desk-context";
import { Figure, Gain } from "../parts/figure";
import { Empty, Panel } from "../parts/panel";
import { type Column, Table } from "../parts/table";
import { profitOf, totalProfit } from "../state/profit";
import type { Position } from "../wire/objects";

const COLUMNS: Column[] = [
  ["Contract", "text"],
  ["Net"],
  ["Average"],
  ["Mark", "from-s"],
  ["Realised", "money"],
  ["Open profit", "money"],
];

export function Positions() {
  const { blotter, instruments, quotesFresh } = useDesk();
  const positions = blotter.positions.value;
  const totals = [...totalProfit(positions, (symbol) => instruments.get(symbol))];
  const empty = positions.length === 0 && (
    <Empty title="No positions">
      Your first fill opens one, and its profit follows the market.
    </Empty>
  );
  const overall = totals.map(([currency, { realised, open }]) => (
    <span key={currency} class="panel-note overall">
      Profit {currencySign(currency)} <Gain amount={realised + open} />
    </span>
  ));
  const footer = totals.map(([currency, { realised, open }]) => (
    <tr key={currency}>
      <th scope="row" class="text" colSpan={3}>
        Total, {currencySign(currency)}
      </th>
      <td class="from-s" />
      <td>
        <Gain amount={realised} />
      </td>
      <td>
        <Gain amount={open} />
      </td>
    </tr>
  ));
  const fresh = blotter.fresh.value && quotesFresh.value;
  return (
    <Panel name="positions" title="Positions" fresh={fresh} tools={overall}>
      <Table label="Your positions" columns={COLUMNS} footer={!empty && footer} empty={empty}>
        {positions.map((position) => (
          <PositionRow key={`${position.account} ${position.symbol}`} position={position} />
        ))}
      </Table>
    </Panel>
  );
}

function PositionRow({ position }: { position: Position }) {
  const { blotter, instruments } = useDesk();
  const { symbol, quantity, average_price: average } = position;
  const instrument = instruments.get(symbol);
  const { realised, open } = profitOf(position, instrument);
  const [direction, colour] = quantity > 0 ? ["Long", "buy"] : ["Short", "sell"];
  return (
    <tr>
      <th scope="row" class="text">
        {symbol}
        {blotter.several.value && <small>{position.account}</small>}
      </th>
      <td class={quantity ? `strong ${colour}` : "muted"}>
        <Figure value={quantity ? `${direction} ${formatLots(Math.abs(quantity))}` : "Flat"} />
      </td>
      <td title={average ?? undefined}>
        <Figure
          value={average && instrument ? formatAverage(average, instrument.decimals) : average}
        />
      </td>
      <td class="from-s muted">
        <Figure value={instrument?.mark ?? position.mark} />
      </td>
      <td>
        <Gain amount={realised} />
      </td>
      <td>
        <Gain amount={open} />
      </td>
    </tr>
  );
}
