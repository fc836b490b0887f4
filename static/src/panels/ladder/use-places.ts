import { useLayoutEffect, useMemo } from "preact/hooks";
import { useDesk } from "../../parts/desk-context";
import { type QueuePlace, type QueuePlaces, queueStream } from "../../wire/broker";

/** By order id. */
export type Places = ReadonlyMap<number, QueuePlace>;

/** Where the chosen account's orders stand in their queues. One who only watches has none. */
export function usePlaces(symbol: string): Places {
  const { feeds, account } = useDesk();
  const stream = account.value && queueStream(symbol, account.value);
  const feed = useMemo(() => (stream ? feeds.watch<QueuePlaces>(stream) : null), [feeds, stream]);
  useLayoutEffect(() => (stream ? () => feeds.release(stream) : undefined), [feeds, stream]);
  return new Map(feed?.data.value?.places.map((place) => [place.order_id, place]));
}
