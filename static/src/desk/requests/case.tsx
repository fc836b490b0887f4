/** One request in full. */

import { timeOfDay } from "../../figures/time";
import { Facts } from "../../parts/facts";
import { usePolled } from "../../room/use-polled";
import { REQUEST_KINDS, stateOf } from "../../state/request-sentences";
import type { MarketRequest } from "../../wire/market-requests";
import { isWaiting } from "../line";
import { API } from "../page";
import { Empty, Part, Scroll } from "../parts";
import type { Story } from "../shapes";
import { AdviceCard } from "./advice";
import { DecisionForm } from "./decision";
import { State, Timer } from "./state";

const STORY_MS = 60_000;

interface Props {
  request: MarketRequest | undefined;
  next: MarketRequest | undefined;
  onChoose(id: number): void;
}

export function Case({ request, next, onChoose }: Props) {
  if (!request)
    return (
      <Part title="Request" class="desk-case">
        <Empty title="No request is chosen">
          Choose one from the queue, or start a review of a trade on the tape.
        </Empty>
      </Part>
    );
  const { terms, advice } = request;
  const tools = !isWaiting(request) && next && (
    <button type="button" class="quiet" onClick={() => onChoose(next.id)}>
      Next request
    </button>
  );
  return (
    <Part title={`Request ${request.id}`} class="desk-case" tools={tools}>
      <Scroll label="Details">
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
              ["Asked by", `${request.asker || "The operator"} at ${timeOfDay(request.asked_at)}`],
              ["Parties", request.parties.join(", ")],
              ["Waiting for", request.waits_for],
              ["Their reason", request.reason],
              ["Related position", [terms.related, terms.details].filter(Boolean).join(": ")],
            ]}
          />
          {request.outcome && (
            <p class="notice" data-tone={request.state === "done" ? "good" : undefined}>
              {request.outcome}
            </p>
          )}
          {request.state === "deciding" && advice ? (
            <DecisionForm request={request} first={advice} />
          ) : (
            advice && <AdviceCard title="The rule said" advice={advice} />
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
    <ol class="desk-steps" aria-label="Steps">
      {story?.steps.map(({ time, state, by }, at) => (
        <li key={at}>
          <time>{timeOfDay(time)}</time>
          <span>{stateOf({ ...request, state, waits_on: null })}</span>
          <span class="faint">{by && `by ${by.replace(/^lantai:.*/, "the system")}`}</span>
        </li>
      ))}
    </ol>
  );
}
