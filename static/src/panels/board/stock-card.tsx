import { formatLots } from "../../figures/decimal";
import { KINDS, ORDER_TYPES, PHASES, STOCK_KINDS } from "../../figures/terms";
import { longDate } from "../../figures/time";
import { STOCK_DAY, venueOf } from "../../figures/venues";
import { t } from "../../language";
import { CardPart } from "../../parts/card-part";
import type { Fact } from "../../parts/facts";
import type { Instrument, StockTerms } from "../../wire/objects";

const BUYING_IN_DAY: typeof STOCK_DAY = [
  ["08:30", "open"],
  ["12:30", "closed"],
  ["14:00", "open"],
  ["17:00", "closed"],
];

export function StockCard({ contract, stock }: { contract: Instrument; stock: StockTerms }) {
  const { lower_limit: lower, upper_limit: upper, high, low } = contract;
  const normal = contract.kind === "stock";
  const board = normal
    ? t("Normal, in lots of %(lot)s", { lot: contract.lot })
    : KINDS[contract.kind];
  const day = contract.kind === "buying-in" ? BUYING_IN_DAY : STOCK_DAY;
  const suspended = stock.short_suspended_until;
  const shortable = stock.shortable && normal ? t("Approved") : t("Not allowed");
  return (
    <div class="card">
      <CardPart
        title={t("Specification")}
        facts={[
          [t("Venue"), venueOf(contract.venue).name],
          [
            t("Kind"),
            stock.first_day
              ? t("%(kind)s, on its first day", { kind: STOCK_KINDS[stock.kind] })
              : STOCK_KINDS[stock.kind],
          ],
          [t("Board"), board],
          [t("Largest order"), t("%(count)s shares", { count: formatLots(contract.max_quantity) })],
          [t("Orders"), contract.order_types.map((type) => ORDER_TYPES[type]).join(", ")],
          [t("Issued"), stock.issued && t("%(count)s shares", { count: formatLots(stock.issued) })],
          [t("In the index"), stock.in_index ? t("Yes") : t("No")],
          [
            t("Short selling"),
            suspended ? t("Suspended until %(date)s", { date: longDate(suspended) }) : shortable,
          ],
        ]}
      />
      <CardPart
        title={t("Prices today")}
        facts={[
          [t("Reference"), contract.reference],
          [t("Open"), contract.open],
          [t("Range"), low && high && t("%(from)s to %(to)s", { from: low, to: high })],
          [t("Volume"), t("%(count)s shares", { count: formatLots(contract.volume) })],
          [
            t("Daily limits"),
            lower && upper ? t("%(from)s to %(to)s", { from: lower, to: upper }) : t("None"),
          ],
        ]}
      />
      <CardPart
        title={t("Ticks")}
        facts={contract.ticks.map(
          ({ start, tick }): Fact => [t("From %(price)s", { price: start }), tick],
        )}
      />
      <CardPart
        title={t("Hours")}
        facts={day.map(([time, phase]): Fact => [time, PHASES[phase].name])}
      />
    </div>
  );
}
