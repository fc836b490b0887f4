/** What the status bar says of a replay. */

import type { lens } from "../wire/lens";
import { t } from "./language";
import type { Replay } from "./replay";
import { NO_SEAT, viewing } from "./viewing";

export function noticeOf({ position, refusal }: Replay): typeof lens.notice.value {
  const { fault, seeking, exact = true } = position.value ?? {};
  if (fault) return { tone: "danger", text: fault };
  if (refusal.value) return { tone: "warning", text: refusal.value };
  if (typeof seeking === "number") {
    const text = t("Finding that moment: %(percent)s%", { percent: seeking });
    return { tone: "plain", text };
  }
  if (!exact) {
    const text = t(
      "A rule has changed since. Orders, trades, positions and cash are as stored; margin and queue places are estimates.",
    );
    return { tone: "warning", text };
  }
  const text =
    viewing.seat === NO_SEAT
      ? t("This is a replay of the market. Nothing can be sent.")
      : t("This is a replay from the seat of %(person)s. Nothing can be sent.", {
          person: viewing.person,
        });
  return { tone: "plain", text };
}
