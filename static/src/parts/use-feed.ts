import { useLayoutEffect, useMemo } from "preact/hooks";
import { useDesk } from "./desk-context";

/** Watches a stream while the component is on screen. One that is on its way is not stale. */
export function useFeed<Data>(stream: string): { data: Data | null; fresh: boolean } {
  const { feeds, connection } = useDesk();
  const feed = useMemo(() => feeds.watch<Data>(stream), [feeds, stream]);
  useLayoutEffect(() => () => feeds.release(stream), [feeds, stream]);
  const data = feed.data.value;
  return { data, fresh: feed.fresh.value || (!data && connection.status.value === "live") };
}
