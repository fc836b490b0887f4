/** Whose screen this is. It must be loaded before the terminal, which it sets the lens for. */

import { lens } from "../wire/lens";
import { t } from "./language";
import { Replay } from "./replay";

interface Viewing {
  mode: "replay" | "watch";
  seat: string;
  person: string;
  instructs: boolean;
  /** Each seat's name and its person's. Only an instructor has any. */
  seats: [string, string][];
}

export const NO_SEAT = "~";
export const viewing: Viewing = JSON.parse(document.getElementById("viewing")?.textContent ?? "");
export const replay = viewing.mode === "replay" ? new Replay(viewing.seat) : null;

if (replay) {
  lens.name = t("Replay");
  lens.dial = (address) => replay.dial(address);
} else {
  const seat = encodeURIComponent(viewing.seat);
  const text = t("This is the screen of %(person)s, live. Nothing can be sent from it.", {
    person: viewing.person,
  });
  lens.name = t("Watching");
  lens.notice.value = { tone: "plain", text };
  lens.path = `seats/${seat}/`;
  lens.dial = (address) => new WebSocket(`${address}watch/${seat}/`);
}
