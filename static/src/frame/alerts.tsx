import { hourAndMinute, isoDate, timeOfDay } from "../figures/time";
import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import { SendButton } from "../parts/send-button";
import { noticeKey, noticeTitle } from "../state/notices";
import { goTo } from "./navigation";
import { RequestAlert } from "./request-alert";

/** What the dealer must not miss: a failed site, a request to answer, and the market's new notices. */
export function Alerts() {
  const desk = useDesk();
  const { notices, standings, clock } = desk;
  const [latest, ...earlier] = notices.unread.value.filter(
    ({ time }) => isoDate(time) === clock.today.value,
  );
  const failed = standings.all.value.flatMap(({ account, inactive_at: at }) =>
    at ? [{ account, at }] : [],
  );
  const waiting = desk.ownRequests.forYou.value;
  const oldest = waiting.at(-1);
  if (!latest && !oldest && failed.length === 0) return null;
  return (
    <aside class="alerts" aria-label={t("Alerts")}>
      {failed.map(({ account, at }) => (
        <div key={account} class="alert" data-tone="danger" role="alert">
          <p>
            <b>{t("Site failure: %(account)s", { account })}</b>{" "}
            {t("Your HKATS orders become inactive at %(time)s, unless you keep them.", {
              time: timeOfDay(at),
            })}
          </p>
          <SendButton
            class="alert-button"
            blocked={desk.awaits(({ type }) => type === "keep-orders")}
            onPress={() => desk.submit({ type: "keep-orders", account })}
          >
            {t("Keep my orders")}
          </SendButton>
        </div>
      ))}
      {oldest && <RequestAlert request={oldest} count={waiting.length} />}
      {latest && (
        <div key={noticeKey(latest)} class="alert notice-alert" role="alert">
          <p title={latest.text}>
            <b>
              {noticeTitle(latest)}, {hourAndMinute(latest.time)}
            </b>{" "}
            {latest.text}{" "}
            {earlier.length > 0 && t("Messages has %(count)s more.", { count: earlier.length })}
          </p>
          {latest.kind === "buying-in" && (
            <button type="button" class="alert-button" onClick={() => goTo("requests")}>
              {t("Show")}
            </button>
          )}
          <button type="button" class="alert-button" onClick={() => notices.dismiss()}>
            {t("Dismiss")}
          </button>
        </div>
      )}
    </aside>
  );
}
