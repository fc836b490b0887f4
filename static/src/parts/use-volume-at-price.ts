import type { ReadonlySignal } from "@preact/signals";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { featureOf } from "../state/features";
import { VolumeAtPrice, type Volumes } from "../state/volume-at-price";
import { useDesk } from "./desk-context";

/** Today's volume at each price, counted while the component is on screen. */
export function useVolumeAtPrice(symbol: string): ReadonlySignal<Volumes> {
  const feature = featureOf(useDesk(), VolumeAtPrice);
  const volumes = useMemo(() => feature.watch(symbol), [feature, symbol]);
  useLayoutEffect(() => () => feature.release(symbol), [feature, symbol]);
  return volumes;
}
