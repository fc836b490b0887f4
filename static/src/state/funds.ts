/** The money and risk of the dealer's accounts, and word of what befalls them. */

import { computed, effect, untracked } from "@preact/signals";
import type { AccountClearing, Funds } from "../wire/objects";
import { aboutFunds } from "./clearing-sentences";
import { AccountFeeds, type Feeds } from "./feeds";
import type { Messages } from "./messages";

export class AccountFunds extends AccountFeeds<AccountClearing> {
  readonly cleared = computed(() => this.all.value.flatMap(({ funds }) => funds ?? []));
  private readonly told = new Map<string, Funds>();

  constructor(feeds: Feeds, messages: Messages) {
    super(feeds, "funds");
    effect(() => {
      for (const funds of this.cleared.value) {
        const before = this.told.get(funds.account);
        this.told.set(funds.account, funds);
        for (const news of before ? aboutFunds(before, funds) : []) {
          untracked(() => messages.say(news));
        }
      }
    });
  }

  of(account: string | undefined): AccountClearing | undefined {
    return this.all.value.find((each) => each.account === account);
  }
}
