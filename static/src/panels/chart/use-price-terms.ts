import { computed } from "@preact/signals";
import { useLayoutEffect, useMemo } from "preact/hooks";
import type { PriceTerms } from "../../figures/candles";
import { useDesk } from "../../parts/desk-context";
import type { Instrument } from "../../wire/objects";

/** A contract's decimals and ticks as first seen, so that its quotes redraw nothing. */
export function usePriceTerms(symbol: string): { terms: PriceTerms | null; gone: boolean } {
  const { feeds } = useDesk();
  const stream = `instrument:${symbol}`;
  const { terms, gone } = useMemo(() => {
    const { data, gone } = feeds.watch<Instrument>(stream);
    let first: PriceTerms | null = null;
    return { gone, terms: computed(() => (first ??= data.value)) };
  }, [feeds, stream]);
  useLayoutEffect(() => () => feeds.release(stream), [feeds, stream]);
  return { terms: terms.value, gone: gone.value };
}
