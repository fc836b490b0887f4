/** Tells each new connection, and the present one on a change, whether to cancel on disconnect. */

import { effect, untracked } from "@preact/signals";
import { t } from "../language";
import type { Reply, Send } from "../wire/frames";
import { lens } from "../wire/lens";
import type { Messages } from "./messages";
import { settings } from "./settings";

const ID = "cancel-on-disconnect";

export class DisconnectGuard {
  private told = false;
  private deals = false;

  constructor(
    private readonly send: Send,
    private readonly messages: Messages,
  ) {
    effect(() => {
      const on = settings.value.cancelOnDisconnect;
      untracked(() => this.tell(on));
    });
  }

  /** Before any order goes on it. */
  connected(deals: boolean): void {
    [this.told, this.deals] = [false, deals && !lens.name];
    this.tell(settings.peek().cancelOnDisconnect);
  }

  receive(reply: Reply): void {
    if (reply.id !== ID || reply.ok) return;
    const title = t("Cancel on disconnect was not changed");
    this.messages.say({ tone: "warning", title, detail: reply.detail });
  }

  private tell(on: boolean): void {
    if (this.deals && on !== this.told && this.send({ type: ID, id: ID, on })) this.told = on;
  }
}
