import { ACCOUNT_CLASSES, money } from "../../figures/clearing";
import { counted, decimal } from "../../figures/decimal";
import { CardPart } from "../../parts/card-part";
import type { ClearingTerms, Product } from "../../wire/objects";

/** A product's fees, margin and position limits, on its contract card. */
export function ClearingCard({ product, terms }: { product: Product; terms: ClearingTerms }) {
  const perLot = (text: string | null) => text && money(text, product.currency);
  const lots = (limit: number | null) => limit !== null && counted(limit, "lot");
  const future = product.underlying;
  return (
    <>
      <CardPart
        title="Fees, per lot and side"
        facts={[
          ["Trading", perLot(terms.trading_fee)],
          ["For a market maker", perLot(terms.maker_fee)],
          ["Clearing", perLot(terms.clearing_fee)],
          ["Exercise", perLot(terms.exercise_fee)],
          ["Cash settlement", perLot(terms.settlement_fee)],
        ]}
      >
        {terms.incentives.map(({ name, classes, scratch, day, outright }) => (
          <p key={name}>
            {classes.map((each) => ACCOUNT_CLASSES[each]).join(", ")}: a rebate brings the trading
            fee down to {perLot(scratch)} for a scratch, {perLot(day)} for a day trade and{" "}
            {perLot(outright)} for the rest.
          </p>
        ))}
      </CardPart>
      <CardPart
        title={future ? `Margin, with ${future}` : "Margin, per lot"}
        facts={[
          ["Scan range", perLot(terms.scan_range) ?? `${terms.scan_percent}% of value`],
          ["Spread charge", perLot(terms.spread_charge) ?? "A fifth of the range"],
          ["Spot-month charge", decimal(terms.spot_charge) > 0n && perLot(terms.spot_charge)],
        ]}
      />
      <CardPart
        title={terms.own_limit ? "Position limits" : `Position limits, by delta with ${future}`}
        facts={[
          ["Spot month", lots(terms.spot_limit)],
          ["Any one month", lots(terms.month_limit)],
          ["All months", lots(terms.limit) || "None"],
        ]}
      />
    </>
  );
}
