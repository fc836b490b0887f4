import { formatLots } from "../../figures/decimal";
import { dayAndMonth, longDate } from "../../figures/time";
import { t } from "../../language";
import { CardPart } from "../../parts/card-part";
import { useDesk } from "../../parts/desk-context";
import type { Fact } from "../../parts/facts";
import { Sheet } from "../../parts/sheet";
import { useFeed } from "../../parts/use-feed";
import type { Clearing } from "../../wire/frames";

/** Corporate actions to come, with the account's holding in each stock, and the fixings. */
export function ComingActions({ account }: { account: string }) {
  const { blotter } = useDesk();
  const { actions = [], fixings = [] } = useFeed<Clearing>("clearing").data ?? {};
  const held = (symbol: string) =>
    blotter.positions.value.find((one) => one.account === account && one.symbol === symbol);
  const known = fixings.map(
    ({ meaning, value, day }): Fact => [
      meaning.replace(/, in .*/, ""),
      value && (day ? `${value}, ${dayAndMonth(day)}` : value),
    ],
  );
  return (
    <Sheet label={t("Corporate actions and fixings")}>
      <div class="card">
        {actions.length === 0 && (
          <CardPart title={t("Corporate actions")}>
            <p>{t("None is to come. Dividends, issues, splits and consolidations show here.")}</p>
          </CardPart>
        )}
        {actions.map(({ symbol, ex_date: day, text, old, new: now }) => (
          <CardPart
            key={`${symbol} ${day}`}
            title={symbol}
            facts={[
              [t("Goes ex"), longDate(day)],
              [t("Terms"), text.replace(/^a/, "A")],
              [
                t("You hold"),
                t("%(count)s shares", { count: formatLots(held(symbol)?.quantity ?? 0) }),
              ],
            ]}
          >
            {old !== now && (
              <p>
                {t(
                  "Its futures and options are adjusted that morning, and their orders cancelled.",
                )}
              </p>
            )}
          </CardPart>
        ))}
        <CardPart title={t("Fixings")} facts={known} />
      </div>
    </Sheet>
  );
}
