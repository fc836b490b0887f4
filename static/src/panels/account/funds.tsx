import { ACCOUNT_CLASSES, amount, money } from "../../figures/clearing";
import { counted, decimal } from "../../figures/decimal";
import { dayAndMonth, weekday } from "../../figures/time";
import { CardPart } from "../../parts/card-part";
import type { Fact } from "../../parts/facts";
import { Gain } from "../../parts/figure";
import { Sheet } from "../../parts/sheet";
import { MOVES } from "../../state/clearing-sentences";
import type { Funds, PositionMove } from "../../wire/objects";

export function FundsCard({ funds, moves }: { funds: Funds; moves: PositionMove[] }) {
  const total = (text: string) => <b key="total">{amount(text)}</b>;
  return (
    <Sheet label="The account's funds">
      <div class="card funds">
        <CardPart
          title="Equity and margin, RM"
          facts={[
            ["Cash", amount(funds.cash)],
            ["Variation not yet paid", amount(funds.variation)],
            ["Shares not yet settled", amount(funds.unsettled)],
            ["Equity", total(funds.equity)],
            ["Less margin", amount(funds.margin)],
            ["Less held for orders", amount(funds.for_orders)],
            ["Free", total(funds.free)],
          ]}
        >
          {!funds.checked && <p>Credit is not checked, so this account gets no margin call.</p>}
        </CardPart>
        <CardPart
          title="Worth, RM"
          facts={[
            ["Options, shares, goods", amount(funds.holdings)],
            ["With equity", total(funds.worth)],
            ["Day's profit, after fees", <Gain key="gain" amount={decimal(funds.day_profit)} />],
          ]}
        />
        <CardPart title="Cash by currency" facts={balances(funds)}>
          {funds.balances.length === 0 && <p>Nothing has been paid in or out.</p>}
        </CardPart>
        <CardPart title="Money due">
          {funds.dues.length === 0 && <p>No share trade or exercise is waiting to settle.</p>}
          <dl class="card-facts">
            {funds.dues.map(({ day, symbol, shares, amount: due }, at) => (
              <div key={at}>
                <dt>
                  {weekday(day)} {dayAndMonth(day)}, {symbol}
                  {shares !== 0 && (
                    <small>
                      {shares > 0 ? "Takes" : "Gives"} {counted(Math.abs(shares), "share")}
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
          title="Account"
          facts={[
            ["Class", ACCOUNT_CLASSES[funds.account_class]],
            ["Broker", funds.broker],
            ["Credit check", funds.checked ? "On" : "Off"],
            ["Trading", funds.stopped ? "Stopped" : funds.call ? "Only to reduce" : "Allowed"],
          ]}
        />
        <CardPart title="Broker's limits" facts={limits(funds)} />
        {moves.length > 0 && (
          <CardPart title="Since the last statement">
            {moves.map(({ symbol, reason, text }, at) => (
              <p key={at}>
                <b>
                  {symbol} {MOVES[reason]}.
                </b>{" "}
                {text}
              </p>
            ))}
          </CardPart>
        )}
      </div>
    </Sheet>
  );
}

function balances({ balances }: Funds): Fact[] {
  return balances.map(({ currency, amount: held, rate }) => [
    currency === "MYR" ? currency : `${currency} at ${rate}`,
    amount(held),
  ]);
}

function limits({ limits }: Funds): Fact[] {
  const lots = (most: number | null) => (most === null ? "None" : counted(most, "lot"));
  const ringgit = (most: string | null) => (most === null ? "None" : money(most));
  return [
    ["Order size", lots(limits.order_size)],
    ["Order value", ringgit(limits.order_value)],
    ["Net position", lots(limits.net_position)],
    ["Loss for the day", ringgit(limits.day_loss)],
  ];
}
