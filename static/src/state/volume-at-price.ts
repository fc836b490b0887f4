/** What has traded today at each price. All who watch one contract share its count. */

import { computed, type ReadonlySignal, signal } from "@preact/signals";
import { decimal } from "../figures/decimal";
import { isoDate } from "../figures/time";
import { type DayVolumes, fetchVolumes } from "../wire/history";
import type { Desk } from "./desk";
import { TradeFollower } from "./trade-follower";

/** Lots by price, which is as `decimal` gives it. */
export type Volumes = ReadonlyMap<bigint, number>;

const NOTHING: Volumes = new Map();

interface Watched {
  volumes: ReadonlySignal<Volumes>;
  follower: TradeFollower<DayVolumes>;
  watchers: number;
}

export class VolumeAtPrice {
  private readonly watched = new Map<string, Watched>();

  constructor(private readonly desk: Desk) {}

  /** Empty until it has loaded, and again when the day changes. Release it afterwards. */
  watch(symbol: string): ReadonlySignal<Volumes> {
    if (!symbol) return signal(NOTHING);
    const watched = this.watched.get(symbol) ?? this.follow(symbol);
    this.watched.set(symbol, watched);
    watched.watchers++;
    return watched.volumes;
  }

  release(symbol: string): void {
    const watched = this.watched.get(symbol);
    if (!watched || --watched.watchers > 0) return;
    this.watched.delete(symbol);
    watched.follower.close();
  }

  private follow(symbol: string): Watched {
    const latest = signal({ day: "", volumes: NOTHING });
    const follower = new TradeFollower(
      this.desk.tape.trades,
      symbol,
      {
        load: () => fetchVolumes(symbol),
        start({ day, prices }) {
          const volumes = new Map(prices.map(({ price, volume }) => [decimal(price), volume]));
          latest.value = { day, volumes };
        },
        add(trades) {
          let { day } = latest.peek();
          const volumes = new Map(latest.peek().volumes);
          for (const trade of trades) {
            const [tradedOn, price] = [isoDate(trade.time), decimal(trade.price)];
            if (tradedOn > day) {
              day = tradedOn;
              volumes.clear();
            }
            if (tradedOn === day) volumes.set(price, (volumes.get(price) ?? 0) + trade.quantity);
          }
          latest.value = { day, volumes };
        },
      },
      this.desk.tape.corrected,
    );
    const volumes = computed(() =>
      latest.value.day < this.desk.clock.today.value ? NOTHING : latest.value.volumes,
    );
    return { volumes, follower, watchers: 0 };
  }
}
