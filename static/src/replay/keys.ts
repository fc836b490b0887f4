/** The replay's part of the keyboard and the palette. */

import { addAction } from "../state/actions";
import { t } from "./language";
import type { Replay } from "./replay";

const LEAP_MS = 10_000;
const TAKES_SPACE = "a, button, dialog, input:not([type=range]), select, summary, textarea";

export const TITLES = {
  play: t("Play or pause"),
  "previous-change": t("Step back"),
  "next-change": t("Step forward"),
  "previous-fill": t("Previous fill"),
  "next-fill": t("Next fill"),
  "previous-news": t("Previous news"),
  "next-news": t("Next news"),
  back: t("Back 10 seconds"),
  forward: t("Forward 10 seconds"),
  slower: t("Play slower"),
  faster: t("Play faster"),
  time: t("Go to a time"),
};

export function addReplayActions(replay: Replay): void {
  const add = (name: keyof typeof TITLES, key: string, run: () => void) =>
    addAction({ id: `replay-${name}`, title: TITLES[name], group: t("Replay"), key, run });

  add("play", "Space", () => replay.toggle());
  add("previous-change", ",", () => replay.step("change", -1));
  add("next-change", ".", () => replay.step("change", 1));
  add("previous-fill", "<", () => replay.step("fill", -1));
  add("next-fill", ">", () => replay.step("fill", 1));
  add("previous-news", "{", () => replay.step("news", -1));
  add("next-news", "}", () => replay.step("news", 1));
  add("back", "(", () => replay.seek(replay.at.peek() - LEAP_MS));
  add("forward", ")", () => replay.seek(replay.at.peek() + LEAP_MS));
  add("slower", "-", () => replay.shiftSpeed(-1));
  add("faster", "=", () => replay.shiftSpeed(1));
  add("time", "@", () => document.querySelector<HTMLElement>(".replay-time")?.focus());

  // The terminal leaves Space to whatever has the focus, and a panel mostly has no use for it.
  addEventListener("keydown", (event) => {
    const taken = event.defaultPrevented || (event.target as Element).closest?.(TAKES_SPACE);
    if (event.key !== " " || taken) return;
    event.preventDefault();
    if (!event.repeat) replay.toggle();
  });
}
