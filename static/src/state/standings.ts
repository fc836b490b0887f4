/** The terms of the dealer's accounts: any site failure, and a market maker's record. */

import { computed } from "@preact/signals";
import type { Standing } from "../wire/objects";
import { AccountFeeds, type Feeds } from "./feeds";

export class Standings extends AccountFeeds<Standing> {
  readonly hasDuties = computed(() =>
    this.all.value.some(({ duties, months }) => duties.length + months.length > 0),
  );

  constructor(feeds: Feeds) {
    super(feeds, "standing");
  }
}
