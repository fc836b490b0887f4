/** One account: its money, limits, positions and orders, and what can be done to it. */

import { formatLots } from "../../figures/decimal";
import { Facts } from "../../parts/facts";
import { usePolled } from "../../room/use-polled";
import { t } from "../language";
import { API, page } from "../page";
import { Field, FormDialog, Headings, left, open, Part, ReasonField, Scroll } from "../parts";
import { send } from "../sending";
import type { Guarded, GuardedDetails } from "../shapes";
import { LIMITS, money } from "./limits";

const EVERY_MS = 2000;

const pathOf = (name: string) => `guarded-accounts/${encodeURIComponent(name)}/`;

export function AccountCard({ name }: { name: string }) {
  const details = usePolled<GuardedDetails>(API + pathOf(name), EVERY_MS).data;
  if (!details) return <Part title={name}>{null}</Part>;
  const { account, positions, orders } = details;
  const funds = account.live?.funds;
  const stopped =
    account.stopped_by === "instructor"
      ? t("Stopped by the instructor.")
      : t("Stopped by the risk officer.");
  return (
    <Part title={name}>
      <Scroll label={t("The account")}>
        <div class="desk-sheet">
          {account.stopped_by && (
            <p class="notice" data-tone="danger">
              {stopped} {account.stop_reason}
            </p>
          )}
          {funds?.call && (
            <p class="notice" data-tone="warning">
              {t("It has a margin call, and is RM%(sum)s short.", {
                sum: money(funds.call.shortfall),
              })}
            </p>
          )}
          {funds && (
            <Facts
              class="desk-figures"
              facts={[
                [t("Equity"), money(funds.equity)],
                [t("Margin"), money(funds.margin)],
                [t("Free"), money(funds.free)],
              ]}
            />
          )}
          <Actions account={account} />
        </div>
        <table>
          <caption>{positions.length ? t("Positions") : t("Positions: none")}</caption>
          {positions.length > 0 && (
            <Headings of={[left(t("Contract")), t("Net"), t("Mark"), t("Open profit")]} />
          )}
          <tbody>
            {positions.map((each) => (
              <tr key={each.symbol}>
                <td class="text">{each.symbol}</td>
                <td class={each.quantity > 0 ? "buy" : "sell"}>{formatLots(each.quantity)}</td>
                <td>{each.mark}</td>
                <td>{money(each.open_profit)}</td>
              </tr>
            ))}
          </tbody>
        </table>
        <table>
          <caption>{orders.length ? t("Live orders") : t("Live orders: none")}</caption>
          {orders.length > 0 && (
            <Headings
              of={[left(t("Contract")), left(t("Side")), t("Left"), t("Price"), t("Order")]}
            />
          )}
          <tbody>
            {orders.map((each) => (
              <tr key={each.id}>
                <td class="text">{each.symbol}</td>
                <td class={`text ${each.side}`}>{each.side === "buy" ? t("Buy") : t("Sell")}</td>
                <td>{formatLots(each.remaining)}</td>
                <td>{each.price ?? t("Market")}</td>
                <td class="faint">{each.id}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </Scroll>
    </Part>
  );
}

function Actions({ account }: { account: Guarded }) {
  if (account.own)
    return (
      <p class="notice">{t("It is your own account, so only somebody else can change it.")}</p>
    );
  return (
    <div class="desk-buttons">
      <button type="button" class="action" onClick={() => open(<LimitsDialog of={account} />)}>
        {t("Set limits")}
      </button>
      <button
        type="button"
        class="action"
        data-tone={account.stopped_by ? undefined : "danger"}
        disabled={account.stopped_by === "instructor" && !page.room}
        onClick={() => open(<StopDialog of={account} />)}
      >
        {account.stopped_by ? t("Let it trade") : t("Stop the account")}
      </button>
    </div>
  );
}

function LimitsDialog({ of: { account, limits } }: { of: Guarded }) {
  return (
    <FormDialog
      title={t("Limits of %(account)s", { account })}
      button={t("Set the limits")}
      send={async (typed) => {
        // Only what was changed, so that it undoes nothing that another has just done.
        const changed = LIMITS.filter(([key]) => typed(key) !== `${limits[key] ?? ""}`).map(
          ([key, , unit]) => [key, typed(key) ? (unit === "RM" ? typed(key) : +typed(key)) : null],
        );
        const changes = { ...Object.fromEntries(changed), reason: typed("reason") };
        await send(pathOf(account), "PATCH", changes);
        return t("The limits of %(account)s are set.", { account });
      }}
    >
      <div class="desk-pairs">
        {LIMITS.map(([key, name, unit]) => (
          <Field
            key={key}
            label={`${name} (${unit === "RM" ? unit : t("lots")})`}
            name={key}
            type="number"
            min={0}
            step={unit === "RM" ? 0.01 : 1}
            placeholder={t("No limit")}
            defaultValue={`${limits[key] ?? ""}`}
          />
        ))}
      </div>
      <ReasonField />
    </FormDialog>
  );
}

function StopDialog({ of: { account, stopped_by } }: { of: Guarded }) {
  const stopped = !stopped_by;
  return (
    <FormDialog
      title={stopped ? t("Stop %(account)s", { account }) : t("Let %(account)s trade", { account })}
      button={stopped ? t("Stop it") : t("Let it trade")}
      danger={stopped}
      send={async (typed) => {
        await send(pathOf(account), "PATCH", { stopped, reason: typed("reason") });
        return stopped
          ? t("%(account)s is stopped.", { account })
          : t("%(account)s can trade again.", { account });
      }}
    >
      {stopped && <p class="muted">{t("Its orders are cancelled, and it can enter no more.")}</p>}
      <ReasonField hint={stopped ? t("Its dealer is shown it") : t("For the audit trail")} />
    </FormDialog>
  );
}
