import { formatLots } from "../../figures/decimal";
import { ORDER_TYPES, PHASES, STOCK_KINDS } from "../../figures/terms";
import { longDate } from "../../figures/time";
import { STOCK_DAY, venueOf } from "../../figures/venues";
import { CardPart } from "../../parts/card-part";
import type { Fact } from "../../parts/facts";
import type { Instrument, StockTerms } from "../../wire/objects";

export function StockCard({ contract, stock }: { contract: Instrument; stock: StockTerms }) {
  const { lower_limit: lower, upper_limit: upper, high, low } = contract;
  const odd = contract.kind === "odd-lot";
  const suspended = stock.short_suspended_until;
  const shortable = stock.shortable && !odd ? "Approved" : "Not allowed";
  return (
    <div class="card">
      <CardPart
        title="Specification"
        facts={[
          ["Venue", venueOf(contract.venue).name],
          ["Kind", `${STOCK_KINDS[stock.kind]}${stock.first_day ? ", on its first day" : ""}`],
          ["Board", odd ? "Odd lot" : `Normal, in lots of ${contract.lot}`],
          ["Largest order", `${formatLots(contract.max_quantity)} shares`],
          ["Orders", contract.order_types.map((type) => ORDER_TYPES[type]).join(", ")],
          ["Issued", stock.issued && `${formatLots(stock.issued)} shares`],
          ["In the index", stock.in_index ? "Yes" : "No"],
          ["Short selling", suspended ? `Suspended until ${longDate(suspended)}` : shortable],
        ]}
      />
      <CardPart
        title="Prices today"
        facts={[
          ["Reference", contract.reference],
          ["Open", contract.open],
          ["Range", low && high && `${low} to ${high}`],
          ["Volume", `${formatLots(contract.volume)} shares`],
          ["Daily limits", lower && upper ? `${lower} to ${upper}` : "None"],
        ]}
      />
      <CardPart
        title="Ticks"
        facts={contract.ticks.map(({ start, tick }): Fact => [`From ${start}`, tick])}
      />
      <CardPart
        title="Hours"
        facts={STOCK_DAY.map(([time, phase]): Fact => [time, PHASES[phase].name])}
      />
    </div>
  );
}
