import { useState } from "preact/hooks";
import { timeOfDay } from "../../figures/time";
import { REQUEST_KINDS } from "../../state/request-sentences";
import type { MarketRequest } from "../../wire/market-requests";
import { t } from "../language";
import { isWaiting, line } from "../line";
import { Empty, Part, Scroll } from "../parts";
import { say, send, wordsOf } from "../sending";
import { askerOf, State, Timer } from "./state";
import type { Past } from "./use-past";

interface Props {
  waiting: MarketRequest[];
  past: Past;
  chosen: number | null;
  onChoose(id: number): void;
}

export function Queue({ waiting, past, chosen, onChoose }: Props) {
  const [showsPast, showPast] = useState(false);
  const shown = showsPast ? past.requests : waiting;
  const tools = [false, true].map((isPast) => (
    <button
      key={isPast}
      type="button"
      class="quiet"
      aria-pressed={isPast === showsPast}
      onClick={() => showPast(isPast)}
    >
      {isPast ? t("Past") : t("Waiting %(count)s", { count: waiting.length })}
    </button>
  ));
  return (
    <Part title={t("Queue")} class="desk-queue" tools={tools}>
      <Scroll label={t("Requests")}>
        {shown.map((request) => (
          <button
            key={request.id}
            type="button"
            class="desk-ticket"
            aria-current={request.id === chosen}
            onClick={() => onChoose(request.id)}
          >
            <b>
              {REQUEST_KINDS[request.kind]} <span class="faint">#{request.id}</span>
            </b>
            <State request={request} />
            <span class="desk-summary">{request.summary}</span>
            <span class="faint words">
              {askerOf(request)} · {timeOfDay(request.asked_at)}
            </span>
            {isWaiting(request) && <Timer request={request} />}
          </button>
        ))}
        {showsPast && past.fetchEarlier && (
          <button type="button" class="action desk-more" onClick={past.fetchEarlier}>
            {t("Earlier requests")}
          </button>
        )}
        {shown.length === 0 && (
          <Empty title={showsPast ? t("None yet") : t("Nothing is waiting")}>
            {!showsPast &&
              t("Error trades and off-market trades come here as dealers report them.")}
          </Empty>
        )}
      </Scroll>
      <Automatic />
    </Part>
  );
}

function Automatic() {
  const automatic = line.automatic.value;
  const flip = () =>
    send("operator/deciding/", "PUT", { automatic: !automatic }).catch((error) =>
      say(wordsOf(error), true),
    );
  return (
    <button
      type="button"
      class="desk-switch"
      role="switch"
      aria-checked={automatic}
      disabled={!line.underWay.value}
      onClick={flip}
    >
      <span>
        <b>{t("Decide automatically")}</b>
        <small>{t("The rule decides each new request that it can.")}</small>
      </span>
      <i />
    </button>
  );
}
