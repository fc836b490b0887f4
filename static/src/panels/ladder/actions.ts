/** What the keyboard and the palette can do to the ladders that are open. */

import { t } from "../../language";
import { addAction } from "../../state/actions";
import { MODES } from "./controls";
import type { LadderModel } from "./model";
import type { Mode } from "./requests";
import { changeSettings, settings } from "./settings";

export const openLadders = new Set<LadderModel>();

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
    run(_, symbol) {
      for (const ladder of openLadders) if (ladder.symbol === symbol) ladder.mode.value = mode;
    },
  });
}

addAction({
  id: "ladder.confirm",
  title: t("Turn the ladder's confirmation on or off"),
  group,
  run({ messages }) {
    const confirm = !settings.peek().confirm;
    changeSettings({ confirm });
    const title = confirm ? t("The ladder asks before it sends") : t("The ladder sends at once");
    messages.say({ tone: "plain", title, detail: "" });
  },
});
