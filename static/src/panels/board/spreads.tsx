import { formatLots } from "../../figures/decimal";
import { describeLegs } from "../../figures/symbols";
import { SIDES } from "../../figures/terms";
import { goTo } from "../../frame/navigation";
import { t } from "../../language";
import { BestCells } from "../../parts/best-cells";
import { useDesk } from "../../parts/desk-context";
import { Price } from "../../parts/figure";
import { Empty, Panel } from "../../parts/panel";
import { SymbolButton } from "../../parts/symbol";
import { type Column, Table } from "../../parts/table";
import { When } from "../../parts/when";
import type { ListedSpread, QuoteRequest } from "../../wire/objects";

const SPREAD_COLUMNS: Column[] = [
  [t("Spread"), "text spread-symbol"],
  [t("Legs"), "text from-m spread-legs"],
  [t("Bid qty"), "from-s"],
  [t("Bid")],
  [t("Offer")],
  [t("Offer qty"), "from-s"],
  [t("Last")],
  [t("Volume"), "from-xl"],
  [t("Actions"), "unseen row-action"],
];

const REQUEST_COLUMNS: Column[] = [
  [t("Request for quote"), "text spread-symbol"],
  [t("Terms"), "text from-m spread-legs"],
  [t("Wants"), "text"],
  [t("Time"), "text"],
  [t("Actions"), "unseen row-action"],
];

/** The spreads that dealers have made, over the market's requests for quote. */
export function Spreads() {
  const { catalogue } = useDesk();
  const spreads = catalogue.spreads.value;
  const requests = catalogue.requests.value;
  const tools = (
    <>
      <span class="muted from-s">{t("Made by dealers, and open to all")}</span>
      {catalogue.options.value.length > 0 && (
        <button type="button" class="quiet" onClick={() => goTo("builder")}>
          {t("Build a strategy")}
        </button>
      )}
    </>
  );
  const noSpreads = spreads.length === 0 && (
    <Empty title={t("No spreads yet")}>{t("Build one from the option chain, and list it.")}</Empty>
  );
  const noRequests = requests.length === 0 && (
    <Empty title={t("No requests for quote today")}>
      {t("Anyone can ask, and anyone can answer.")}
    </Empty>
  );
  return (
    <Panel
      name="spreads"
      title={t("Spreads and requests")}
      fresh={catalogue.fresh.value}
      tools={tools}
    >
      <Table label={t("Listed spreads")} class="fixed" columns={SPREAD_COLUMNS} empty={noSpreads}>
        {spreads.map((spread) => (
          <SpreadRow key={spread.top.symbol} spread={spread} />
        ))}
      </Table>
      <Table
        label={t("Requests for quote")}
        class="fixed"
        columns={REQUEST_COLUMNS}
        empty={noRequests}
      >
        {requests.map((request, at) => (
          <RequestRow key={requests.length - at} request={request} />
        ))}
      </Table>
    </Panel>
  );
}

function SpreadRow({ spread: { top, terms, product } }: { spread: ListedSpread }) {
  const { ticket, builder, board, catalogue } = useDesk();
  const legs = describeLegs(terms);
  const open = () => {
    builder.load(terms.legs, terms.cover);
    ticket.choose(top.symbol);
    board.askedChain.value = terms.legs[0]?.symbol.split(" ")[0] ?? "";
    goTo("builder");
  };
  return (
    <tr data-chosen={ticket.symbol.value === top.symbol}>
      <th scope="row" class="text">
        <SymbolButton symbol={top.symbol} title={legs} />
      </th>
      <td class="text from-m words" title={legs}>
        {terms.name} <span class="muted">{legs}</span>
      </td>
      <BestCells top={top} lots="from-s" />
      <td class="strong">
        <Price symbol={top.symbol} price={top.last} />
      </td>
      <td class="from-xl">{formatLots(top.volume)}</td>
      <td>
        {catalogue.product(product)?.kind === "option" && (
          <button
            type="button"
            class="quiet"
            tabIndex={-1}
            aria-label={t("Payoff of %(symbol)s", { symbol: top.symbol })}
            onClick={open}
          >
            {t("Payoff")}
          </button>
        )}
      </td>
    </tr>
  );
}

function RequestRow({ request: { symbol, side, quantity, time } }: { request: QuoteRequest }) {
  const { ticket, catalogue, watchOnly } = useDesk();
  const entry = catalogue.entry(symbol);
  // What takes no two-sided quote is answered with an order.
  const answer = () => {
    if (catalogue.takesQuotes(symbol)) ticket.quote(symbol, quantity);
    else ticket.choose(symbol);
    goTo("ticket");
  };
  return (
    <tr>
      <th scope="row" class="text">
        <SymbolButton symbol={symbol} />
      </th>
      <td class="text from-m muted words">{entry?.terms}</td>
      <td class={`text ${side ?? ""}`}>
        {side ? SIDES[side] : t("Two-way")} {quantity && formatLots(quantity)}
      </td>
      <td class="text faint">
        <When time={time} />
      </td>
      <td>
        {!watchOnly.value && (
          <button
            type="button"
            class="quiet"
            tabIndex={-1}
            aria-label={t("Answer %(symbol)s", { symbol })}
            onClick={answer}
          >
            {t("Answer")}
          </button>
        )}
      </td>
    </tr>
  );
}
