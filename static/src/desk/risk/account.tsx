/** One account: its money, limits, positions and orders, and what can be done to it. */

import { formatLots } from "../../figures/decimal";
import { Facts } from "../../parts/facts";
import { usePolled } from "../../room/use-polled";
import { API, page } from "../page";
import { Field, FormDialog, Headings, open, Part, ReasonField, Scroll } from "../parts";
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
  const stopper = account.stopped_by === "instructor" ? "the instructor" : "the risk officer";
  return (
    <Part title={name}>
      <Scroll label="The account">
        <div class="desk-sheet">
          {account.stopped_by && (
            <p class="notice" data-tone="danger">
              Stopped by {stopper}. {account.stop_reason}
            </p>
          )}
          {funds?.call && (
            <p class="notice" data-tone="warning">
              It has a margin call, and is RM{money(funds.call.shortfall)} short.
            </p>
          )}
          {funds && (
            <Facts
              class="desk-figures"
              facts={[
                ["Equity", money(funds.equity)],
                ["Margin", money(funds.margin)],
                ["Free", money(funds.free)],
              ]}
            />
          )}
          <Actions account={account} />
        </div>
        <table>
          <caption>Positions{positions.length === 0 && ": none"}</caption>
          {positions.length > 0 && <Headings of={["<Contract", "Net", "Mark", "Open profit"]} />}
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
          <caption>Live orders{orders.length === 0 && ": none"}</caption>
          {orders.length > 0 && <Headings of={["<Contract", "<Side", "Left", "Price", "Order"]} />}
          <tbody>
            {orders.map((each) => (
              <tr key={each.id}>
                <td class="text">{each.symbol}</td>
                <td class={`text ${each.side}`}>{each.side === "buy" ? "Buy" : "Sell"}</td>
                <td>{formatLots(each.remaining)}</td>
                <td>{each.price ?? "Market"}</td>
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
    return <p class="notice">It is your own account, so only somebody else can change it.</p>;
  return (
    <div class="desk-buttons">
      <button type="button" class="action" onClick={() => open(<LimitsDialog of={account} />)}>
        Set limits
      </button>
      <button
        type="button"
        class="action"
        data-tone={account.stopped_by ? undefined : "danger"}
        disabled={account.stopped_by === "instructor" && !page.room}
        onClick={() => open(<StopDialog of={account} />)}
      >
        {account.stopped_by ? "Let it trade" : "Stop the account"}
      </button>
    </div>
  );
}

function LimitsDialog({ of: { account, limits } }: { of: Guarded }) {
  return (
    <FormDialog
      title={`Limits of ${account}`}
      button="Set the limits"
      send={async (typed) => {
        // Only what was changed, so that it undoes nothing that another has just done.
        const changed = LIMITS.filter(([key]) => typed(key) !== `${limits[key] ?? ""}`).map(
          ([key, , unit]) => [key, typed(key) ? (unit === "RM" ? typed(key) : +typed(key)) : null],
        );
        const changes = { ...Object.fromEntries(changed), reason: typed("reason") };
        await send(pathOf(account), "PATCH", changes);
        return `The limits of ${account} are set.`;
      }}
    >
      <div class="desk-pairs">
        {LIMITS.map(([key, name, unit]) => (
          <Field
            key={key}
            label={`${name} (${unit})`}
            name={key}
            type="number"
            min={0}
            step={unit === "RM" ? 0.01 : 1}
            placeholder="No limit"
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
      title={stopped ? `Stop ${account}` : `Let ${account} trade`}
      button={stopped ? "Stop it" : "Let it trade"}
      danger={stopped}
      send={async (typed) => {
        await send(pathOf(account), "PATCH", { stopped, reason: typed("reason") });
        return stopped ? `${account} is stopped.` : `${account} can trade again.`;
      }}
    >
      {stopped && <p class="muted">Its orders are cancelled, and it can enter no more.</p>}
      <ReasonField hint={stopped ? "Its dealer is shown it" : "For the audit trail"} />
    </FormDialog>
  );
}
