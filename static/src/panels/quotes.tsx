import { decimal, formatLots } from "../figures/decimal";
import { isCall } from "../figures/terms";
import { useDesk } from "../parts/desk-context";
import { Figure, Price, trend } from "../parts/figure";
import { Empty, Panel } from "../parts/panel";
import { PhaseBadge } from "../parts/phase-badge";
import { type Column, Table } from "../parts/table";

const COLUMNS: Column[] = [
  ["Contract", "text contract"],
  ["Phase", "text from-m quote-phase"],
  ["Bid qty", "from-s"],
  ["Bid"],
  ["Offer"],
  ["Offer qty", "from-s"],
  ["Last"],
  ["Change"],
  ["Open", "from-xl"],
  ["High", "from-l"],
  ["Low", "from-l"],
  ["Prev settle", "from-xl"],
  ["Volume", "from-m"],
  ["Open int", "from-xl"],
];

export function Quotes() {
  const { instruments, quotesFresh } = useDesk();
  const symbols = instruments.symbols.value;
  const empty = symbols.length === 0 && (
    <Empty title="No contracts yet">They are listed when the instructor starts the session.</Empty>
  );
  const note = <span class="panel-note">Click an offer to buy, or a bid to sell</span>;
  return (
    <Panel name="quotes" title="Quotes" fresh={quotesFresh.value} tools={!empty && note}>
      <Table label="Quote board" columns={COLUMNS} empty={empty}>
        {symbols.map((symbol) => (
          <Quote key={symbol} symbol={symbol} />
        ))}
      </Table>
    </Panel>
  );
}

function Quote({ symbol }: { symbol: string }) {
  const { instruments, ticket } = useDesk();
  const quote = instruments.get(symbol);
  if (!quote) return null;
  const chosen = ticket.symbol.value === symbol;
  const change = decimal(quote.change ?? "0");
  const indicative = isCall(quote.phase) ? quote.indicative_price : null;
  const figure = (classes: string, value: string | null) => (
    <td class={classes}>
      <Figure value={value} />
    </td>
  );
  return (
    <tr data-chosen={chosen}>
      <th scope="row" class="text">
        <button
          type="button"
          class="symbol"
          tabIndex={-1}
          title={`${quote.name}, last trading day ${quote.last_day}`}
          aria-pressed={chosen}
          onClick={() => ticket.choose(symbol)}
        >
          {symbol}
        </button>
      </th>
      <td class="text from-m">
        <PhaseBadge phase={quote.phase} />
      </td>
      {figure("from-s muted", quote.bid && formatLots(quote.bid_quantity))}
      <td class="buy strong">
        <Price symbol={symbol} price={quote.bid} takenBy="sell" />
      </td>
      <td class="sell strong">
        <Price symbol={symbol} price={quote.ask} takenBy="buy" />
      </td>
      {figure("from-s muted", quote.ask && formatLots(quote.ask_quantity))}
      <td
        class={indicative ? "indicative" : "strong"}
        title={indicative ? "Indicative" : undefined}
      >
        <Price symbol={symbol} price={indicative ?? quote.last} />
      </td>
      {figure(trend(change), quote.change && (change > 0n ? `+${quote.change}` : quote.change))}
      {figure("from-xl muted", quote.open)}
      {figure("from-l muted", quote.high)}
      {figure("from-l muted", quote.low)}
      {figure("from-xl muted", quote.reference)}
      {figure("from-m", formatLots(quote.volume))}
      {figure("from-xl muted", formatLots(quote.open_interest))}
    </tr>
  );
}
