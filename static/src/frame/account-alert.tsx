import { money } from "../figures/clearing";
import { decimal } from "../figures/decimal";
import { countdown, dayAndMonth, hourAndMinute, weekday } from "../figures/time";
import { useDesk } from "../parts/desk-context";
import type { Funds, LiveCall } from "../wire/objects";
import { goToAccount } from "./navigation";

/** A margin call or a stop. It can't be dismissed, and goes when its cause does. */
export function AccountAlert({ funds: { account, call, stopped } }: { funds: Funds }) {
  const { chosenAccount } = useDesk();
  const open = () => {
    chosenAccount.value = account;
    goToAccount(call ? "risk" : "funds");
  };
  return (
    <div class="alert" data-tone="danger" role="alert">
      <p>
        {call && <Call account={account} call={call} stopped={stopped} />}
        {stopped && !call && <b>Account stopped: {account}</b>}
        {stopped &&
          " The instructor has stopped it: its orders are cancelled, and it can send none."}
      </p>
      <button type="button" class="alert-button" onClick={open}>
        {call ? "See risk" : "See funds"}
      </button>
    </div>
  );
}

function Call({ account, call, stopped }: { account: string; call: LiveCall; stopped: boolean }) {
  const { deadline, shortfall, close_out: closes } = call;
  const now = useDesk().clock.reading.value?.time ?? call.made_at;
  const left = Date.parse(deadline) - Date.parse(now);
  const when = `${weekday(deadline)} ${dayAndMonth(deadline)} ${hourAndMinute(deadline)}`;
  const closing = left > 0 ? "will be closed if it is missed" : "are being closed";
  return (
    <>
      <b>
        Margin call: {account} is {/* A screen reader would otherwise start again at each tick. */}
        <span aria-live="off">
          {decimal(shortfall) ? `${money(shortfall)} short` : "covered for now"}.{" "}
          {left > 0 ? `Due ${when}, in ${countdown(left)}` : `Overdue since ${when}`}
        </span>
      </b>{" "}
      {!stopped && "Reduce positions or have cash paid in. Other orders are refused. "}
      Positions {closes ? closing : "will not be closed for you"}.
    </>
  );
}
