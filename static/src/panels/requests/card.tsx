/** One request: what was asked, where it stands and why, and what the dealer can do about it. */

import { useEffect, useState } from "preact/hooks";
import { formatLots } from "../../figures/decimal";
import { useDesk } from "../../parts/desk-context";
import { SendButton } from "../../parts/send-button";
import { TimeLeft } from "../../parts/time-left";
import { When } from "../../parts/when";
import { outcomeOf, REQUEST_KINDS, stateOf } from "../../state/request-sentences";
import type { MarketRequest, PartyRequest } from "../../wire/market-requests";
import { About } from "./error-form";
import { MOST_REASON } from "./form";
import { t } from "./language";

/** A finger can't hover, so a card takes no answer just after it has come or changed. */
const SETTLE_MS = 500;
const REASONS = {
  you: t("Your reason:"),
  party: t("The other side's reason:"),
  operator: t("The operator's reason:"),
};

export function RequestCard({ request }: { request: MarketRequest }) {
  const { id, kind, state, waits_on, summary, reason, advice, deadline } = request;
  const [outcome, ruled] = outcomeOf(request);
  const { blotter } = useDesk();
  const name = t("Request %(id)s", { id });
  return (
    <article class="request" data-state={state} data-waits={waits_on} aria-label={name}>
      <p class="request-line">
        <b>{REQUEST_KINDS[kind]}</b>
        <span class="words faint">
          {name} · <When time={request.asked_at} />
          {blotter.several.value && ` · ${request.account}`}
        </span>
        {deadline && <TimeLeft until={deadline} />}
        <span class="tag">{stateOf(request)}</span>
      </p>
      <p>{summary}</p>
      <OwnLegs request={request} />
      <OwnFill request={request} />
      {reason && (
        <p class="muted">
          {REASONS[request.asked_by]} <q>{reason}</q>
        </p>
      )}
      {state === "deciding" && advice && (
        <p class="muted">
          {t("The rule:")} {advice.text}
        </p>
      )}
      {outcome && <p class="request-outcome">{outcome}</p>}
      {ruled && (
        <p class="muted">
          {REASONS.operator} <q>{ruled}</q>
        </p>
      )}
      {(waits_on === "you" || request.may_withdraw) && <Answers key={state} request={request} />}
    </article>
  );
}

/** The summary tells a deal from the asker's side, and whoever confirms it has the other. */
function OwnLegs({ request: { waits_on, asked_by, terms } }: { request: MarketRequest }) {
  if (waits_on !== "you" || asked_by === "you") return null;
  return (
    <>
      {terms.legs?.map(({ side, quantity, symbol, price }, at) => {
        const leg = { quantity: formatLots(quantity), symbol, price };
        return (
          <p key={at} class={side === "buy" ? "strong sell" : "strong buy"}>
            {side === "buy"
              ? t("You sell %(quantity)s %(symbol)s @ %(price)s", leg)
              : t("You buy %(quantity)s %(symbol)s @ %(price)s", leg)}
          </p>
        );
      })}
    </>
  );
}

/** The summary of a trade has no side, and whoever did not ask needs to know theirs. */
function OwnFill({ request: { kind, asked_by, terms, account } }: { request: MarketRequest }) {
  const { blotter } = useDesk();
  if (asked_by === "you" || (kind !== "review" && kind !== "agreement")) return null;
  const fill = blotter.fills.value.find(
    (one) => one.trade_id === terms.trade_id && one.account === account,
  );
  return fill ? <About fill={fill} /> : null;
}

function Answers({ request }: { request: MarketRequest }) {
  const desk = useDesk();
  const { id: request_id, kind, state, waits_on } = request;
  const [reason, setReason] = useState("");
  const [steady, setSteady] = useState(false);
  useEffect(() => {
    const timer = setTimeout(setSteady, SETTLE_MS, true);
    return () => clearTimeout(timer);
  }, []);
  const why = desk.hindrance.value;
  const busy = desk.awaits((sent) => "request_id" in sent && sent.request_id === request_id);
  const button = (words: string, sent: PartyRequest, accented = false) => (
    <SendButton
      class={accented ? "quiet accented" : "quiet"}
      blocked={!!why || busy || !steady}
      why={why}
      onPress={() => desk.submit(sent)}
    >
      {words}
    </SendButton>
  );
  const answer = (agrees: boolean) =>
    ({ type: "answer-request", request_id, agrees, reason }) as const;
  const [yes, no] = kind === "claim" ? [t("Admit"), t("Deny")] : [t("Confirm"), t("Decline")];
  return (
    <div class="request-answers">
      <input
        type="text"
        maxLength={MOST_REASON}
        aria-label={t("Your reason")}
        placeholder={t("Your reason, if any")}
        value={reason}
        onInput={(event) => setReason(event.currentTarget.value)}
      />
      {waits_on === "you" && button(state === "paying" ? t("Pay") : yes, answer(true), true)}
      {waits_on === "you" && state !== "paying" && button(no, answer(false))}
      {request.may_withdraw &&
        waits_on !== "you" &&
        button(t("Withdraw"), { type: "withdraw-request", request_id, reason })}
    </div>
  );
}
