import type { BookSide } from "../../figures/best";
import { formatEstimate, formatLots } from "../../figures/decimal";
import { signed } from "../../figures/symbols";
import { building } from "../../frame/navigation";
import { t } from "../../language";
import { useDesk } from "../../parts/desk-context";
import { Figure, Price } from "../../parts/figure";
import type { Column } from "../../parts/table";
import type { ChainRow, ChainSeries, Right, Top } from "../../wire/objects";

export type ColumnSet = "prices" | "greeks";

interface Reading {
  heading: string;
  classes: string;
  /** The side of the book that a click on it trades with. */
  side?: BookSide;
  of(series: ChainSeries): string | null;
}

const greek = (
  name: "delta" | "gamma" | "vega" | "theta",
  heading: string,
  classes: string,
  decimals: number,
): Reading => ({
  heading,
  classes: `${classes} muted`,
  of: ({ valuation }) => formatEstimate(valuation[name], decimals),
});

const lots = (side: BookSide): Reading => ({
  heading: t("Qty"),
  classes: "from-xl faint",
  of: ({ top }) => top[side] && formatLots(top[`${side}_quantity`]),
});

const MARKET: Reading[] = [
  lots("bid"),
  { heading: t("Bid"), classes: "", side: "bid", of: ({ top }) => top.bid },
  { heading: t("Offer"), classes: "", side: "ask", of: ({ top }) => top.ask },
  lots("ask"),
];

/** From the strike outwards. */
const OUTER: Record<ColumnSet, Reading[]> = {
  prices: [
    { heading: t("Last"), classes: "from-m", of: ({ top }) => top.last },
    { heading: t("Fair"), classes: "muted", of: ({ valuation }) => valuation.fair_value },
    {
      heading: t("IV %"),
      classes: "from-s muted",
      of: ({ implied_volatility: found }) => (found === null ? null : formatEstimate(found, 1)),
    },
    greek("delta", t("Delta"), "from-m", 2),
  ],
  greeks: [
    greek("delta", t("Delta"), "", 2),
    greek("gamma", t("Gamma"), "from-m", 4),
    greek("vega", t("Vega"), "from-m", 3),
    greek("theta", t("Theta"), "from-s", 3),
  ],
};

function readingsOf(set: ColumnSet, right: Right): Reading[] {
  return right === "call" ? [...OUTER[set].toReversed(), ...MARKET] : [...MARKET, ...OUTER[set]];
}

export function headingsOf(set: ColumnSet, right: Right): Column[] {
  return readingsOf(set, right).map(({ heading, classes }) => [
    heading,
    classes.replace(/muted|faint/, ""),
  ]);
}

interface Props {
  row: ChainRow;
  set: ColumnSet;
  /** Rows past the future's price: 0 is the first strike above it. */
  offset: number;
}

export function StrikeRow({ row, set, offset }: Props) {
  const chosen = useDesk().ticket.symbol.value;
  const cells = (right: Right) => {
    const series = row[right];
    const inTheMoney = offset < 0 === (right === "call");
    const shade = series.top.symbol === chosen ? "chosen" : inTheMoney ? "in-the-money" : "";
    return readingsOf(set, right).map(({ classes, side, of }, at) => (
      <td key={at} class={`${classes} ${shade}`}>
        {side ? <Dealt top={series.top} side={side} /> : <Figure value={of(series)} calm />}
      </td>
    ));
  };
  return (
    <tr data-future={offset === 0 ? "above" : offset === -1 ? "below" : undefined}>
      {cells("call")}
      <th scope="row" class="centre strike">
        <div>
          <Held symbol={row.call.top.symbol} />
          <b>{row.strike}</b>
          <Held symbol={row.put.top.symbol} />
        </div>
      </th>
      {cells("put")}
    </tr>
  );
}

/** A bid or an offer. It fills the ticket, or while the builder is open adds a leg. */
function Dealt({ top, side }: { top: Top; side: BookSide }) {
  const { builder } = useDesk();
  const { symbol } = top;
  const [takenBy, colour] =
    side === "bid" ? (["sell", "buy"] as const) : (["buy", "sell"] as const);
  if (!building.value) {
    return (
      <span class={`strong ${colour}`}>
        <Price symbol={symbol} price={top[side]} takenBy={takenBy} evenBlank />
      </span>
    );
  }
  const held = builder.lotsOf(symbol);
  const isLeg = takenBy === "buy" ? held > 0 : held < 0;
  const adds =
    takenBy === "buy"
      ? t("Add leg: buy %(symbol)s", { symbol })
      : t("Add leg: sell %(symbol)s", { symbol });
  const shown = isLeg ? signed(held) : top[side];
  return (
    <button
      type="button"
      class={`price strong ${colour}`}
      tabIndex={-1}
      aria-label={shown ? t("%(adds)s, now %(shown)s", { adds, shown }) : adds}
      data-leg={isLeg ? takenBy : undefined}
      onClick={() => builder.add(symbol, takenBy)}
    >
      <Figure value={shown} />
    </button>
  );
}

function Held({ symbol }: { symbol: string }) {
  const positions = useDesk().blotter.positions.value.filter((one) => one.symbol === symbol);
  const net = positions.reduce((sum, { quantity }) => sum + quantity, 0);
  return (
    <span>
      {net !== 0 && (
        <span class="mine" title={t("Your position in %(symbol)s", { symbol })}>
          {signed(net)}
        </span>
      )}
    </span>
  );
}
