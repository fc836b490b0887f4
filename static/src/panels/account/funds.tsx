import { ACCOUNT_CLASSES, amount, money } from "../../figures/clearing";
import { counted, decimal } from "../../figures/decimal";
import { dayAndMonth, weekday } from "../../figures/time";
import { t } from "../../language";
import { CardPart } from "../../parts/card-part";
import type { Fact } from "../../parts/facts";
import { Gain } from "../../parts/figure";
import { Sheet } from "../../parts/sheet";
import { MOVES } from "../../state/clearing-sentences";
import type { Funds, PositionMove } from "../../wire/objects";

export function FundsCard({ funds, moves }: { funds: Funds; moves: PositionMove[] }) {
  const total = (text: string) => <b key="total">{amount(text)}</b>;
  return (
    <Sheet label={t("The account's funds")}>
      <div class="card funds">
        <CardPart
          title={t("Equity and margin, RM")}
          facts={[
            [t("Cash"), amount(funds.cash)],
            [t("Variation not yet paid"), amount(funds.variation)],
            [t("Shares not yet settled"), amount(funds.unsettled)],
            [t("Equity"), total(funds.equity)],
            [t("Less margin"), amount(funds.margin)],
            [t("Less held for orders"), amount(funds.for_orders)],
            [t("Free"), total(funds.free)],
          ]}
        >
          {!funds.checked && (
            <p>{t("Credit is not checked, so this account gets no margin call.")}</p>
          )}
        </CardPart>
        <CardPart
          title={t("Worth, RM")}
          facts={[
            [t("Options, shares, goods"), amount(funds.holdings)],
            [t("With equity"), total(funds.worth)],
            [t("Day's profit, after fees"), <Gain key="gain" amount={decimal(funds.day_profit)} />],
          ]}
        />
        <CardPart title={t("Cash by currency")} facts={balances(funds)}>
          {funds.balances.length === 0 && <p>{t("Nothing has been paid in or out.")}</p>}
        </CardPart>
        <CardPart title={t("Money due")}>
          {funds.dues.length === 0 && (
            <p>{t("No share trade or exercise is waiting to settle.")}</p>
          )}
          <dl class="card-facts">
            {funds.dues.map(({ day, symbol, shares, amount: due }, at) => (
              <div key={at}>
                <dt>
                  {weekday(day)} {dayAndMonth(day)}, {symbol}
                  {shares !== 0 && (
                    <small>
                      {shares > 0
                        ? t("Takes %(shares)s", { shares: counted(shares, "share") })
                        : t("Gives %(shares)s", { shares: counted(-shares, "share") })}
                    </small>
                  )}
                </dt>
                <dd>
                  <Gain amount={decimal(due)} />
                </dd>
              </div>
            ))}
          </dl>
        </CardPart>
        <CardPart
          title={t("Account")}
          facts={[
            [t("Class"), ACCOUNT_CLASSES[funds.account_class]],
            [t("Broker"), funds.broker],
            [t("Credit check"), funds.checked ? t("On") : t("Off")],
            [
              t("Trading"),
              funds.stopped ? t("Stopped") : funds.call ? t("Only to reduce") : t("Allowed"),
            ],
          ]}
        />
        <CardPart title={t("Broker's limits")} facts={limits(funds)} />
        {moves.length > 0 && (
          <CardPart title={t("Since the last statement")}>
            {moves.map(({ symbol, reason, text }, at) => (
              <p key={at}>
                <b>
                  {symbol} {MOVES[reason]}.
                </b>{" "}
                {unbroken(text)}
              </p>
            ))}
          </CardPart>
        )}
      </div>
    </Sheet>
  );
}

/** A browser would otherwise end a line at the sign of "-RM 50.00". */
function unbroken(text: string) {
  return text.split(/(-[A-Z]{2,3}\s?[\d,.]+)/).map((part, at) =>
    at % 2 ? (
      <span key={at} class="unbroken">
        {part}
      </span>
    ) : (
      part
    ),
  );
}

function balances({ balances }: Funds): Fact[] {
  return balances.map(({ currency, amount: held, rate }) => [
    currency === "MYR" ? currency : t("%(currency)s at %(rate)s", { currency, rate }),
    amount(held),
  ]);
}

function limits({ limits }: Funds): Fact[] {
  const lots = (most: number | null) => (most === null ? t("None") : counted(most, "lot"));
  const ringgit = (most: string | null) => (most === null ? t("None") : money(most));
  return [
    [t("Order size"), lots(limits.order_size)],
    [t("Order value"), ringgit(limits.order_value)],
    [t("Net position"), lots(limits.net_position)],
    [t("Loss for the day"), ringgit(limits.day_loss)],
  ];
}
