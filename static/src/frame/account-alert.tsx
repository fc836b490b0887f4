import { money } from "../figures/clearing";
import { decimal } from "../figures/decimal";
import { countdown, dayAndMonth, hourAndMinute, weekday } from "../figures/time";
import { t } from "../language";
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
        {stopped && !call && <b>{t("Account stopped: %(account)s", { account })}</b>}{" "}
        {stopped && t("It has been stopped: its orders are cancelled, and it can send none.")}
      </p>
      <button type="button" class="alert-button" onClick={open}>
        {call ? t("See risk") : t("See funds")}
      </button>
    </div>
  );
}

function Call({ account, call, stopped }: { account: string; call: LiveCall; stopped: boolean }) {
  const { deadline, shortfall, close_out: closes } = call;
  const { clock } = useDesk();
  const now = clock.reading.value?.time ?? call.made_at;
  const left = Date.parse(deadline) - Date.parse(now);
  const when = `${weekday(deadline)} ${dayAndMonth(deadline)} ${hourAndMinute(deadline)}`;
  const short = decimal(shortfall)
    ? t("Margin call: %(account)s is %(amount)s short.", { account, amount: money(shortfall) })
    : t("Margin call: %(account)s is covered for now.", { account });
  const due =
    left > 0
      ? t("Due %(when)s, in %(left)s", { when, left: countdown(left) })
      : t("Overdue since %(when)s", { when });
  const closing =
    left > 0 ? t("Positions will be closed if it is missed.") : t("Positions are being closed.");
  return (
    <>
      {/* A screen reader would otherwise start again at each tick. */}
      <b aria-live="off">
        {short} {due}
      </b>{" "}
      {clock.status.value === "ended" ? (
        t("The session ended before it was met.")
      ) : (
        <>
          {!stopped && t("Reduce positions or have cash paid in. Other orders are refused.")}{" "}
          {closes ? closing : t("Positions will not be closed for you.")}
        </>
      )}
    </>
  );
}
