import { useMemo, useState } from "preact/hooks";
import { formatLots } from "../../figures/decimal";
import { monthName } from "../../figures/time";
import { venueOf } from "../../figures/venues";
import { t } from "../../language";
import { BestCells } from "../../parts/best-cells";
import { useDesk } from "../../parts/desk-context";
import { Picker, Segments } from "../../parts/fields";
import { Price } from "../../parts/figure";
import { Empty, Panel } from "../../parts/panel";
import { SymbolButton } from "../../parts/symbol";
import { type Column, Table } from "../../parts/table";
import { useFeed } from "../../parts/use-feed";
import { useImplied } from "../../parts/use-implied";
import type { Matrix, Product, Top } from "../../wire/objects";
import { TailorMade } from "./tailor-made";

type Shown = "calendars" | "strips" | "tailor";

export function SpreadMatrix() {
  const product = useDesk().board.matrix.value;
  if (product) return <MatrixOf product={product} />;
  return (
    <Panel name="matrix" title={t("Spread matrix")}>
      <Empty title={t("No contracts yet")}>{t("They are listed when the session starts.")}</Empty>
    </Panel>
  );
}

function MatrixOf({ product }: { product: Product }) {
  const { board, catalogue } = useDesk();
  const { data: matrix, fresh } = useFeed<Matrix>(`matrix:${product.code}`);
  const [asked, setShown] = useState<Shown>("calendars");
  const offered: Shown[] = ["calendars"];
  if (product.strips.length) offered.push("strips");
  if (product.combinations.length) offered.push("tailor");
  const shown = offered.includes(asked) ? asked : "calendars";
  const notes = {
    calendars: t("Buys the row and sells the column. %(implied)s prices are in italics", {
      implied: venueOf(product.venue).implied.word,
    }),
    strips: t("A strip's price is the average of its months"),
    tailor: t("A combination is made with its first order"),
  };
  const tools = (
    <>
      <Picker
        label={t("Matrix product")}
        value={product.code}
        choices={catalogue.futures.value.map(({ code, name }) => [code, `${code} · ${name}`])}
        onChange={(code) => {
          board.askedMatrix.value = code;
        }}
      />
      {offered.length > 1 && (
        <Segments<Shown>
          class="chips"
          label={t("Spreads shown")}
          value={shown}
          values={offered}
          names={{ calendars: t("Calendars"), strips: t("Strips"), tailor: t("Tailor-made") }}
          onChange={setShown}
        />
      )}
      <span class="panel-note from-m">{notes[shown]}</span>
    </>
  );
  return (
    <Panel name="matrix" title={t("Spread matrix")} fresh={fresh} tools={tools}>
      {shown === "calendars" && <Calendars product={product} matrix={matrix} />}
      {shown === "strips" && <Strips strips={matrix?.strips ?? []} />}
      {shown === "tailor" && <TailorMade key={product.code} product={product} />}
    </Panel>
  );
}

function Calendars({ product, matrix }: { product: Product; matrix: Matrix | null }) {
  const calendars = matrix?.calendars.map(({ top }) => top) ?? [];
  const tops = new Map([...(matrix?.months ?? []), ...calendars].map((top) => [top.symbol, top]));
  const far = product.months.slice(1);
  const columns: Column[] = [
    [t("Month"), "text matrix-month"],
    [t("Outright"), "centre"],
    ...far.map(({ month }): Column => [monthName(month), "centre"]),
  ];
  return (
    <Table
      label={t("Calendars of %(product)s", { product: product.code })}
      class="matrix"
      columns={columns}
    >
      {product.months.map(({ symbol, month }) => (
        <tr key={symbol}>
          <th scope="row" class="text matrix-month">
            <SymbolButton symbol={symbol} />
            <small>{monthName(month)}</small>
          </th>
          <Cell top={tops.get(symbol)} />
          {far.map((sold) => (
            <Cell key={sold.symbol} top={tops.get(`${symbol}-${sold.symbol}`)} />
          ))}
        </tr>
      ))}
    </Table>
  );
}

/** Real prices over implied ones. Of hundreds of cells, only those that changed are drawn again. */
function Cell({ top }: { top: Top | undefined }) {
  const chosen = useDesk().ticket.symbol.value === top?.symbol;
  return useMemo(
    () =>
      top ? (
        <td class={chosen ? "cell chosen" : "cell"} title={top.symbol}>
          <Line top={top} implied={false} />
          <Line top={top} implied />
        </td>
      ) : (
        <td />
      ),
    [JSON.stringify(top), chosen],
  );
}

function Line({ top, implied }: { top: Top; implied: boolean }) {
  const { mark } = useImplied(top.symbol);
  const prefix = implied ? "implied_" : "";
  const [bid, ask] = [`${prefix}bid`, `${prefix}ask`] as const;
  const lots = (count: number) => (count ? `${formatLots(count)}${implied ? mark : ""}` : "");
  const price = (value: string | null, takenBy: "buy" | "sell") =>
    (value !== null || !implied) && (
      <Price symbol={top.symbol} price={value} {...{ takenBy, implied }} evenBlank />
    );
  return (
    <div class={implied ? "cell-line implied" : "cell-line"}>
      <small>{lots(top[`${bid}_quantity`])}</small>
      <span class="buy strong">{price(top[bid], "sell")}</span>
      <span class="sell strong">{price(top[ask], "buy")}</span>
      <small>{lots(top[`${ask}_quantity`])}</small>
    </div>
  );
}

const STRIP_COLUMNS: Column[] = [
  [t("Strip"), "text spread-symbol"],
  [t("Months"), "text from-m strip-months"],
  [t("Bid qty"), "from-s"],
  [t("Bid")],
  [t("Offer")],
  [t("Offer qty"), "from-s"],
  [t("Last")],
  [t("Volume"), "from-m"],
];

function Strips({ strips }: { strips: Top[] }) {
  const { catalogue, ticket } = useDesk();
  return (
    <Table label={t("Strips")} class="fixed" columns={STRIP_COLUMNS}>
      {strips.map((top) => (
        <tr key={top.symbol} data-chosen={ticket.symbol.value === top.symbol}>
          <th scope="row" class="text">
            <SymbolButton symbol={top.symbol} />
          </th>
          <td class="text from-m muted words">{catalogue.entry(top.symbol)?.terms}</td>
          <BestCells top={top} lots="from-s" />
          <td class="strong">
            <Price symbol={top.symbol} price={top.last} />
          </td>
          <td class="from-m">{formatLots(top.volume)}</td>
        </tr>
      ))}
    </Table>
  );
}
