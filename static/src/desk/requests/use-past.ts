import { useState } from "preact/hooks";
import type { Page } from "../../room/shapes";
import { call, inSession } from "../../wire/http";
import type { MarketRequest } from "../../wire/market-requests";
import { isWaiting, line } from "../line";
import { say, wordsOf } from "../sending";

/** What the stream begins with, and so the size of a page. */
const RECENT = 100;

export interface Past {
  /** Newest first. */
  requests: MarketRequest[];
  fetchEarlier?: (() => void) | undefined;
}

export function usePast(): Past {
  const [earlier, setEarlier] = useState<MarketRequest[]>([]);
  const all = new Map([...earlier.map((each) => [each.id, each] as const), ...line.requests.value]);
  // Requests are numbered from 1 without a break, so the first gap is where to go on from.
  let cursor = Math.max(0, ...all.keys());
  while (all.has(cursor - 1)) cursor -= 1;
  const fetchEarlier = () =>
    call<Page<MarketRequest>>(
      inSession(`operator/requests/?first=newest&limit=${RECENT}&cursor=${cursor}`),
    ).then(
      ({ results }) => setEarlier([...earlier, ...results]),
      (error) => say(wordsOf(error), true),
    );
  return {
    requests: [...all.values()].filter((each) => !isWaiting(each)).sort((a, b) => b.id - a.id),
    fetchEarlier: cursor > 1 ? fetchEarlier : undefined,
  };
}
