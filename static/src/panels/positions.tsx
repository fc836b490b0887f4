import { decimal, formatAverage, formatLots } from "../figures/decimal";
import { currencySign } from "../figures/terms";
import { goToAccount } from "../frame/navigation";
import { useDesk } from "../parts/desk-context";
import { Figure, Gain } from "../parts/figure";
import { IconButton } from "../parts/icon";
import { Empty, Panel } from "../parts/panel";
import { SymbolButton } from "../parts/symbol";
import { type Column, Table } from "../parts/table";
import { LastDayTag } from "../parts/tags";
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
  const { blotter, contracts, quotesFresh, stocksFresh } = useDesk();
  const positions = blotter.positions.value.filter((position) => !isLeftBehind(position));
  const totals = [...totalProfit(positions, (symbol) => contracts.markOf(symbol))];
  const empty = positions.length === 0 && (
    <Empty title="No positions">
      Your first fill opens one, and its profit follows the market.
    </Empty>
  );
  const overall = totals.map(([currency, { realised, open }], at) => (
    <span key={currency} class="panel-note overall">
      {at === 0 && "Profit "}
      {currencySign(currency)} <Gain amount={realised + open} />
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
  const fresh =
    blotter.fresh.value && quotesFresh.value && stocksFresh.value && contracts.marks.fresh.value;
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

/** What remains under an old strike, once a corporate action has moved the lots to a new one. */
function isLeftBehind(position: Position): boolean {
  const { symbol, quantity, bought, sold, realised_profit: realised } = position;
  return symbol.includes(" ") && quantity === 0 && bought !== sold && decimal(realised) === 0n;
}

function PositionRow({ position }: { position: Position }) {
  const { blotter, contracts, catalogue, stocks, chosenAccount } = useDesk();
  const { symbol, quantity, average_price: average } = position;
  const mark = contracts.markOf(symbol);
  const product = catalogue.monthOf(symbol)?.product;
  const stock = stocks.has(symbol);
  const decimals = stock ? 2 : product?.decimals;
  const { realised, open } = profitOf(position, mark);
  const [direction, colour] = quantity > 0 ? [stock ? "" : "Long ", "buy"] : ["Short ", "sell"];
  const instruct = () => {
    chosenAccount.value = position.account;
    goToAccount("exercise");
  };
  return (
    <tr>
      <th scope="row" class="text">
        {product || stock ? <SymbolButton symbol={symbol} /> : symbol}{" "}
        {quantity !== 0 && <LastDayTag symbol={symbol} />}
        {quantity > 0 && product?.kind === "option" && (
          <IconButton icon="exercise" label={`Exercise or abandon ${symbol}`} onClick={instruct} />
        )}
        {position.account !== blotter.accounts.value[0] && <small>{position.account}</small>}
      </th>
      <td class={quantity ? `strong ${colour}` : "muted"}>
        <Figure value={quantity ? `${direction}${formatLots(Math.abs(quantity))}` : "Flat"} />
      </td>
      <td title={average ?? undefined}>
        <Figure
          value={average && decimals !== undefined ? formatAverage(average, decimals) : average}
        />
      </td>
      <td class="from-s muted">
        <Figure value={mark ?? position.mark} />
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
