/** One request in full. */

import { timeOfDay } from "../../figures/time";
import { Facts } from "../../parts/facts";
import { usePolled } from "../../room/use-polled";
import { outcomeOf, REQUEST_KINDS, stateOf } from "../../state/request-sentences";
import type { MarketRequest } from "../../wire/market-requests";
import { t } from "../language";
import { isWaiting } from "../line";
import { API } from "../page";
import { Empty, Part, Scroll } from "../parts";
import type { Story } from "../shapes";
import { AdviceCard } from "./advice";
import { DecisionForm } from "./decision";
import { askerOf, State, Timer } from "./state";

const STORY_MS = 60_000;

interface Props {
  request: MarketRequest | undefined;
  next: MarketRequest | undefined;
  onChoose(id: number): void;
}

export function Case({ request, next, onChoose }: Props) {
  if (!request)
    return (
      <Part title={t("Request")} class="desk-case">
        <Empty title={t("No request is chosen")}>
          {t("Choose one from the queue, or start a review of a trade on the tape.")}
        </Empty>
      </Part>
    );
  const { terms, advice } = request;
  const [outcome, ruled] = outcomeOf(request);
  const tools = !isWaiting(request) && next && (
    <button type="button" class="quiet" onClick={() => onChoose(next.id)}>
      {t("Next request")}
    </button>
  );
  return (
    <Part title={t("Request %(id)s", { id: request.id })} class="desk-case" tools={tools}>
      <Scroll label={t("Details")}>
        <div class="desk-sheet">
          <div class="desk-title">
            <h3>
              {REQUEST_KINDS[request.kind]} <span class="muted">{request.symbol}</span>
            </h3>
            {isWaiting(request) && <Timer request={request} />}
            <State request={request} />
          </div>
          <p class="desk-lead">{request.summary}</p>
          <Facts
            class="desk-facts"
            facts={[
              [
                t("Asked by"),
                t("%(who)s at %(time)s", {
                  who: askerOf(request),
                  time: timeOfDay(request.asked_at),
                }),
              ],
              [t("Parties"), request.parties.join(", ")],
              [t("Waiting for"), request.waits_for],
              [t("Their reason"), request.reason],
              [t("The operator’s reason"), ruled],
              [t("Related position"), [terms.related, terms.details].filter(Boolean).join(": ")],
            ]}
          />
          {outcome && (
            <p class="notice" data-tone={request.state === "done" ? "good" : undefined}>
              {outcome}
            </p>
          )}
          {request.state === "deciding" && advice ? (
            <DecisionForm request={request} first={advice} />
          ) : (
            advice && <AdviceCard title={t("The rule said")} advice={advice} />
          )}
          <Steps request={request} />
        </div>
      </Scroll>
    </Part>
  );
}

function Steps({ request }: { request: MarketRequest }) {
  const story = usePolled<Story>(`${API}operator/requests/${request.id}/`, STORY_MS, request).data;
  return (
    <ol class="desk-steps" aria-label={t("Steps")}>
      {story?.steps.map(({ time, state, by }, at) => (
        <li key={at}>
          <time>{timeOfDay(time)}</time>
          <span>{stateOf({ ...request, state, waits_on: null })}</span>
          <span class="faint">
            {by && (by.startsWith("lantai:") ? t("by the system") : t("by %(by)s", { by }))}
          </span>
        </li>
      ))}
    </ol>
  );
}
