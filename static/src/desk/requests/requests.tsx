/** The operator's main screen: the queue, one request in full, the tape and the announcements. */

import { useState } from "preact/hooks";
import type { MarketRequest } from "../../wire/market-requests";
import { isWaiting, line } from "../line";
import { Announcements } from "./announcements";
import { Case } from "./case";
import { Queue } from "./queue";
import { TapePart } from "./tape";
import { usePast } from "./use-past";

/** Those for the operator come first, and then the oldest. */
function byUrgency(one: MarketRequest, other: MarketRequest): number {
  return Number(line.mayDecide(other)) - Number(line.mayDecide(one)) || one.id - other.id;
}

export function Requests() {
  const known = line.requests.value;
  const waiting = [...known.values()].filter(isWaiting).sort(byUrgency);
  const past = usePast();
  const [chosen, choose] = useState<number | null>(null);
  // Once shown it stays, so that a newcomer never takes the place of one that is being decided.
  if (chosen === null && waiting[0]) choose(waiting[0].id);
  const request = known.get(chosen ?? 0) ?? past.requests.find((each) => each.id === chosen);
  return (
    <div class="desk-requests">
      <Queue waiting={waiting} past={past} chosen={chosen} onChoose={choose} />
      <Case key={chosen} request={request} next={waiting[0]} onChoose={choose} />
      <TapePart onStarted={choose} />
      <Announcements />
    </div>
  );
}
