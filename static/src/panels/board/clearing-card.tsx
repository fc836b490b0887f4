import { ACCOUNT_CLASSES, money } from "../../figures/clearing";
import { counted, decimal } from "../../figures/decimal";
import { t } from "../../language";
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
        title={t("Fees, per lot and side")}
        facts={[
          [t("Trading"), perLot(terms.trading_fee)],
          [t("For a market maker"), perLot(terms.maker_fee)],
          [t("Clearing"), perLot(terms.clearing_fee)],
          [t("Exercise"), perLot(terms.exercise_fee)],
          [t("Cash settlement"), perLot(terms.settlement_fee)],
        ]}
      >
        {terms.incentives.map(({ name, classes, scratch, day, outright }) => (
          <p key={name}>
            {t(
              "%(classes)s: a rebate brings the trading fee down to %(scratch)s for a scratch, %(day)s for a day trade and %(outright)s for the rest.",
              {
                classes: classes.map((each) => ACCOUNT_CLASSES[each]).join(", "),
                scratch: money(scratch, product.currency),
                day: money(day, product.currency),
                outright: money(outright, product.currency),
              },
            )}
          </p>
        ))}
      </CardPart>
      <CardPart
        title={future ? t("Margin, with %(future)s", { future }) : t("Margin, per lot")}
        facts={[
          [
            t("Scan range"),
            perLot(terms.scan_range) ??
              t("%(share)s of value", { share: `${terms.scan_percent}%` }),
          ],
          [t("Spread charge"), perLot(terms.spread_charge) ?? t("A fifth of the range")],
          [t("Spot-month charge"), decimal(terms.spot_charge) > 0n && perLot(terms.spot_charge)],
        ]}
      />
      <CardPart
        title={
          terms.own_limit
            ? t("Position limits")
            : t("Position limits, by delta with %(future)s", { future: future ?? "" })
        }
        facts={[
          [t("Spot month"), lots(terms.spot_limit)],
          [t("Any one month"), lots(terms.month_limit)],
          [t("All months"), lots(terms.limit) || t("None")],
          [t("Exercises in five days"), lots(terms.exercise_limit)],
          [t("Free float"), terms.free_float !== null && counted(terms.free_float, "share")],
          [t("New orders"), terms.closing_only && t("Closing only")],
        ]}
      />
    </>
  );
}
