import { decimal, formatLots } from "../../figures/decimal";
import { isCall } from "../../figures/terms";
import { monthName } from "../../figures/time";
import { goTo } from "../../frame/navigation";
import { t } from "../../language";
import { BestCells } from "../../parts/best-cells";
import { useDesk } from "../../parts/desk-context";
import { Segments } from "../../parts/fields";
import { Figure, Price, trend } from "../../parts/figure";
import { Empty, Panel } from "../../parts/panel";
import { PhaseBadge } from "../../parts/phase-badge";
import { SymbolButton } from "../../parts/symbol";
import { type Column, Table } from "../../parts/table";
import { LastDayTag, LimitTag } from "../../parts/tags";
import { FRONT_MONTHS } from "../../state/board";
import type { Instrument } from "../../wire/objects";

const FIGURES: Column[] = [
  [t("Phase"), "text from-m quote-phase"],
  [t("Bid qty"), "from-s"],
  [t("Bid")],
  [t("Offer")],
  [t("Offer qty"), "from-s"],
  [t("Last")],
  [t("Change")],
  [t("High"), "from-xl"],
  [t("Low"), "from-xl"],
  [t("Volume"), "from-m"],
  [t("Open int"), "from-xl"],
];

export function Quotes() {
  const { instruments, board, catalogue, quotesFresh } = useDesk();
  const months = instruments.months.value;
  const codes = [...months.keys()];
  const several = codes.length > 1;
  const code = several ? board.quoted.value : codes[0];
  const product = months.get(code ?? "");
  const symbols = product ?? [...months.values()].flatMap((listed) => listed.slice(0, 1));
  const empty = symbols.length === 0 && (
    <Empty title={t("No contracts yet")}>
      {t("They are listed when the instructor starts the session.")}
    </Empty>
  );
  const tools = several ? (
    <Segments
      class="chips"
      label={t("Product")}
      value={product && code ? code : FRONT_MONTHS}
      values={[FRONT_MONTHS, ...codes]}
      names={{ [FRONT_MONTHS]: t("Front months") }}
      onChange={(chosen) => {
        board.quoted.value = chosen;
      }}
    />
  ) : (
    <>
      <span class="muted">{catalogue.product(code)?.name}</span>
      {!empty && <span class="panel-note">{t("Click an offer to buy, or a bid to sell")}</span>}
    </>
  );
  const columns: Column[] = [
    [t("Contract"), "text contract"],
    [product ? t("Month") : t("Product"), "text from-l quote-name"],
    ...FIGURES,
  ];
  return (
    <Panel name="quotes" title={t("Quotes")} fresh={quotesFresh.value} tools={tools}>
      <Table label={t("Quote board")} columns={columns} empty={empty}>
        {symbols.map((symbol) => (
          <Quote key={symbol} symbol={symbol} front={!product} />
        ))}
      </Table>
    </Panel>
  );
}

function Quote({ symbol, front }: { symbol: string; front: boolean }) {
  const { instruments, ticket } = useDesk();
  const quote = instruments.get(symbol);
  if (!quote) return null;
  const change = decimal(quote.change ?? "0");
  const indicative = isCall(quote.phase) ? quote.indicative_price : null;
  const figure = (classes: string, value: string | null) => (
    <td class={classes}>
      <Figure value={value} />
    </td>
  );
  return (
    <tr data-chosen={ticket.symbol.value === symbol}>
      <th scope="row" class="text">
        <SymbolButton
          symbol={symbol}
          title={t("%(name)s, last trading day %(day)s", {
            name: quote.name,
            day: quote.last_day ?? "",
          })}
        />
      </th>
      <td class="text from-l muted words">
        <About quote={quote} front={front} />
      </td>
      <td class="text from-m">
        <PhaseBadge phase={quote.phase} />
      </td>
      <BestCells top={quote} lots="from-s" />
      <td
        class={indicative ? "indicative" : "strong"}
        title={indicative ? t("Indicative") : undefined}
      >
        <Price symbol={symbol} price={indicative ?? quote.last} />
      </td>
      {figure(trend(change), quote.change && (change > 0n ? `+${quote.change}` : quote.change))}
      {figure("from-xl muted", quote.high)}
      {figure("from-xl muted", quote.low)}
      {figure("from-m", formatLots(quote.volume))}
      {figure("from-xl muted", formatLots(quote.open_interest))}
    </tr>
  );
}

/** A product's name opens its months. */
function About({ quote, front }: { quote: Instrument; front: boolean }) {
  const { board, catalogue } = useDesk();
  const open = () => {
    board.quoted.value = quote.product;
    goTo("quotes");
  };
  return (
    <div class="about">
      {front ? (
        <button
          type="button"
          tabIndex={-1}
          title={t("Every month of %(name)s", { name: quote.name })}
          onClick={open}
        >
          {quote.name.replace(/ futures$/, "")}
        </button>
      ) : (
        <span>{monthName(quote.month ?? "")}</span>
      )}
      <LastDayTag symbol={quote.symbol} />
      <LimitTag product={catalogue.product(quote.product)} />
    </div>
  );
}
