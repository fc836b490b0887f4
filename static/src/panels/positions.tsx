import { useState } from "preact/hooks";
import { decimal, formatAverage, formatLots } from "../figures/decimal";
import { currencySign } from "../figures/terms";
import { goToAccount } from "../frame/navigation";
import { t } from "../language";
import { BlotterPanel, useListing } from "../parts/blotter";
import { useDesk } from "../parts/desk-context";
import { Figure, Gain } from "../parts/figure";
import { IconButton } from "../parts/icon";
import { Empty } from "../parts/panel";
import { SymbolButton } from "../parts/symbol";
import type { Column } from "../parts/table";
import { LastDayTag } from "../parts/tags";
import { HOLDINGS, type Holding } from "../state/blotter-shapes";
import { isForClients } from "../state/briefing";
import { ownProfit, profitOf } from "../state/profit";
import type { Position } from "../wire/objects";

const COLUMNS: Column[] = [
  [t("Contract"), "text", "symbol"],
  [t("Net"), "", "net"],
  [t("Average"), "", "average_price"],
  [t("Mark"), "from-s", "mark"],
  [t("Realised"), "money", "realised_profit"],
  [t("Open profit"), "money", "open_profit"],
];

export function Positions() {
  const { blotter, contracts, quotesFresh, stocksFresh } = useDesk();
  const listing = useListing(HOLDINGS);
  const [hovered, setHovered] = useState(false);
  const markOf = (symbol: string) => contracts.markOf(symbol);
  const positions = blotter.positions.value.filter((position) => !isLeftBehind(position));
  const holdings = positions.map((position, place): Holding => {
    const mark = markOf(position.symbol);
    return { position, place, mark: mark ?? position.mark, ...profitOf(position, mark) };
  });
  const rows = listing.rows(holdings, hovered);
  const shown = rows.map(({ position }) => position);
  const forClients = blotter.accounts.value.some(isForClients);
  const whose = blotter.several.value ? t("All accounts") : t("Profit");
  const overall = [...ownProfit(positions, markOf)].map(([currency, { realised, open }], at) => (
    <span key={currency} class="panel-note overall">
      {at === 0 && `${forClients ? t("Own profit") : whose} `}
      {currencySign(currency)} <Gain amount={realised + open} />
    </span>
  ));
  const footer = [...ownProfit(shown, markOf)].map(([currency, { realised, open }]) => (
    <tr key={currency}>
      <th scope="row" class="text" colSpan={3}>
        {forClients
          ? t("Own total, %(currency)s", { currency: currencySign(currency) })
          : t("Total, %(currency)s", { currency: currencySign(currency) })}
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
    <BlotterPanel
      name="positions"
      title={t("Positions")}
      label={t("Your positions")}
      fresh={fresh}
      tools={overall}
      listing={listing}
      rows={rows}
      lines={rows}
      columns={COLUMNS}
      footer={rows.length > 0 && footer}
      onHover={setHovered}
      empty={
        <Empty title={t("No positions")}>
          {t("Your first fill opens one, and its profit follows the market.")}
        </Empty>
      }
    >
      {(holding) => <PositionRow key={HOLDINGS.key(holding)} holding={holding} />}
    </BlotterPanel>
  );
}

/** What remains under an old strike, once a corporate action has moved the lots to a new one. */
function isLeftBehind(position: Position): boolean {
  const { symbol, quantity, bought, sold, realised_profit: realised } = position;
  return symbol.includes(" ") && quantity === 0 && bought !== sold && decimal(realised) === 0n;
}

function PositionRow({ holding }: { holding: Holding }) {
  const { position, mark, realised, open } = holding;
  const { blotter, catalogue, stocks, chosenAccount } = useDesk();
  const { symbol, quantity, average_price: average } = position;
  const product = catalogue.monthOf(symbol)?.product;
  const stock = stocks.has(symbol);
  const decimals = stock ? 2 : product?.decimals;
  const lots = formatLots(Math.abs(quantity));
  const long = stock ? lots : t("Long %(lots)s", { lots });
  const [net, colour] = quantity > 0 ? [long, "buy"] : [t("Short %(lots)s", { lots }), "sell"];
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
          <IconButton
            icon="exercise"
            label={t("Exercise or abandon %(symbol)s", { symbol })}
            onClick={instruct}
          />
        )}
        {position.account !== blotter.accounts.value[0] && <small>{position.account}</small>}
      </th>
      <td class={quantity ? `strong ${colour}` : "muted"}>
        <Figure value={quantity ? net : t("Flat")} />
      </td>
      <td title={average ?? undefined}>
        <Figure
          value={average && decimals !== undefined ? formatAverage(average, decimals) : average}
        />
      </td>
      <td class="from-s muted">
        <Figure value={mark} />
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
