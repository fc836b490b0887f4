import { t } from "../language";
import { TimeLeft } from "../parts/time-left";
import { REQUEST_KINDS } from "../state/request-sentences";
import type { MarketRequest } from "../wire/market-requests";
import { goTo } from "./navigation";

/** It can't be dismissed, and goes once nothing waits. It comes unasked, so it trades nothing. */
export function RequestAlert({ request, count }: { request: MarketRequest; count: number }) {
  const kind = REQUEST_KINDS[request.kind];
  return (
    <div class="alert request-alert">
      <p role="alert" title={request.summary}>
        <b>{t("Waiting for you: %(kind)s", { kind })}</b> {request.summary}
      </p>
      {count > 1 && <b title={t("%(count)s more", { count: count - 1 })}>+{count - 1}</b>}
      {request.deadline && <TimeLeft until={request.deadline} />}
      <button type="button" class="alert-button" onClick={() => goTo("requests")}>
        {t("Answer", {}, "verb")}
      </button>
    </div>
  );
}
