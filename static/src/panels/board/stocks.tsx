import { useState } from "preact/hooks";
import { formatLots } from "../../figures/decimal";
import { normalBoard } from "../../figures/symbols";
import { isCall } from "../../figures/terms";
import { t } from "../../language";
import { Change } from "../../parts/change";
import { useDesk } from "../../parts/desk-context";
import { Segments } from "../../parts/fields";
import { Figure, Price } from "../../parts/figure";
import { Empty, Panel } from "../../parts/panel";
import { PhaseBadge } from "../../parts/phase-badge";
import { SymbolButton } from "../../parts/symbol";
import { type Column, Table } from "../../parts/table";

const SHOWN = 100;
const COLUMNS: Column[] = [
  [t("Stock"), "text stock-symbol"],
  [t("Name"), "text from-l stock-name"],
  [t("Phase"), "text from-m stock-phase"],
  [t("Bid qty"), "from-s"],
  [t("Bid")],
  [t("Offer")],
  [t("Offer qty"), "from-s"],
  [t("Last")],
  [t("Change"), "from-xl"],
  ["%"],
  [t("Volume"), "from-m stock-volume"],
];

/** A session may list thousands, so only the first that match the filter are drawn. */
export function StockBoard() {
  const { stocks, stocksFresh, blotter } = useDesk();
  const [text, setText] = useState("");
  const [list, setList] = useState<"all" | "held">("all");
  const held =
    list === "held" &&
    new Set(blotter.positions.value.filter((one) => one.quantity).map((one) => one.symbol));
  const words = text.toLowerCase().split(/\s+/);
  const found = stocks.names.value.filter(({ symbol, name, kind }) => {
    const about = `${symbol} ${name} ${kind}`.toLowerCase();
    return (!held || held.has(symbol)) && words.every((word) => about.includes(word));
  });
  const tools = (
    <>
      <input
        class="cell-field filter"
        type="text"
        aria-label={t("Filter the stocks")}
        placeholder={t("Symbol or name")}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        maxLength={80}
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
        onKeyDown={(event) => event.key === "Escape" && event.currentTarget.blur()}
      />
      <Segments<typeof list>
        class="chips"
        label={t("Stocks shown")}
        value={list}
        values={["all", "held"]}
        names={{ all: t("All"), held: t("Held") }}
        onChange={setList}
      />
      <span class="panel-note">{countOf(found.length)}</span>
    </>
  );
  const empty = found.length === 0 && (
    <Empty title={t("No stock matches")}>{t("Clear the filter, or choose All.")}</Empty>
  );
  return (
    <Panel name="stocks" title={t("Stocks")} fresh={stocksFresh.value} tools={tools}>
      <Table label={t("Stock board")} class="fixed" columns={COLUMNS} empty={empty}>
        {found.slice(0, SHOWN).map(({ symbol }) => (
          <StockRow key={symbol} symbol={symbol} />
        ))}
      </Table>
    </Panel>
  );
}

function countOf(found: number): string {
  const count = formatLots(found);
  if (found > SHOWN) return t("First %(shown)s of %(count)s stocks", { shown: SHOWN, count });
  return found === 1 ? t("1 stock") : t("%(count)s stocks", { count });
}

function StockRow({ symbol }: { symbol: string }) {
  const { stocks, ticket } = useDesk();
  const stock = stocks.get(symbol);
  if (!stock) return null;
  const indicative = isCall(stock.phase) ? stock.indicative_price : null;
  const shares = (count: number) => (
    <td class="from-s muted">
      <Figure value={count ? formatLots(count) : null} />
    </td>
  );
  return (
    <tr data-chosen={normalBoard(ticket.symbol.value) === symbol}>
      <th scope="row" class="text words">
        <SymbolButton symbol={symbol} title={stock.name} />
      </th>
      <td class="text from-l muted words" title={stock.name}>
        {stock.name}
      </td>
      <td class="text from-m">
        <PhaseBadge phase={stock.phase} />
      </td>
      {shares(stock.bid_quantity)}
      <td class="buy strong">
        <Price symbol={symbol} price={stock.bid} takenBy="sell" />
      </td>
      <td class="sell strong">
        <Price symbol={symbol} price={stock.ask} takenBy="buy" />
      </td>
      {shares(stock.ask_quantity)}
      <td
        class={indicative ? "indicative" : "strong"}
        title={indicative ? t("Indicative") : undefined}
      >
        <Price symbol={symbol} price={indicative ?? stock.last} />
      </td>
      <td class="from-xl">
        <Change change={stock.change} />
      </td>
      <td>
        <Change change={stock.change} percent={stock.change_percent} />
      </td>
      <td class="from-m">
        <Figure value={formatLots(stock.volume)} />
      </td>
    </tr>
  );
}
