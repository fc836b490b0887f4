/** What the keyboard and the palette can do to the ladders that are open. */

import { t } from "../../language";
import { addAction } from "../../state/actions";
import { shapers } from "../../state/key-dealing";
import { MODES } from "./controls";
import type { LadderModel } from "./model";
import type { Mode } from "./requests";
import { changeSettings, settings } from "./settings";

export const openLadders = new Set<LadderModel>();

shapers.push((symbol, side, price) => {
  const ladder = [...openLadders].find((one) => one.symbol === symbol);
  if (!ladder || !["limit", "bracket"].includes(ladder.mode.peek())) return null;
  if (ladder.mistyped.size) return t("Correct the field that is marked in red first.");
  return ladder.orderAt(side, ladder.rows.rowOf(price));
});

const MODE_KEYS = { limit: "Shift+Q", stop: "Shift+W", bracket: "Shift+E", trail: "Shift+R" };
const group = t("Ladder");

addAction({
  id: "ladder.centre",
  title: t("Centre the ladders on the market"),
  group,
  key: "Alt+M",
  run() {
    for (const ladder of openLadders) ladder.centre();
  },
});

for (const mode of Object.keys(MODES) as Mode[]) {
  addAction({
    id: `ladder.${mode}`,
    title: t("Ladder mode: %(mode)s", { mode: MODES[mode].name }),
    group,
    key: MODE_KEYS[mode],
    run(_, symbol) {
      for (const ladder of openLadders) if (ladder.symbol === symbol) ladder.mode.value = mode;
    },
  });
}

addAction({
  id: "ladder.confirm",
  title: t("Turn the ladder's confirmation on or off"),
  group,
  key: "Shift+C",
  run({ messages }) {
    const confirm = !settings.peek().confirm;
    changeSettings({ confirm });
    const title = confirm ? t("The ladder asks before it sends") : t("The ladder sends at once");
    messages.say({ tone: "plain", title, detail: "" });
  },
});
