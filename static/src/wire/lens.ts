/** How a replay or a watched screen differs from a dealer's own. Its bundle sets this up first. */

import { signal } from "@preact/signals";
import type { Socket } from "./connection";

export const lens = {
  /** What the screen is, if it is only for looking at. Then nothing is sent, and nothing saved. */
  name: null as string | null,
  /** What the status bar says of it. */
  notice: signal<{ tone: "plain" | "warning" | "danger"; text: string } | null>(null),
  /** Where under the session the API has this seat and moment. */
  path: "",
  dial: (address: string): Socket => new WebSocket(address),
  /** Another moment's snapshots are arriving, and what differs in them is no news. */
  jumping: false,
  /** It counts the jumps. After one, whatever was kept of the last moment is wrong. */
  jumps: signal(0),
};
