/** The workspace's part of the keyboard and the palette. */

import { effect, untracked } from "@preact/signals";
import type { IDockviewPanel } from "dockview-core";
import { t } from "../language";
import { addAction } from "../state/actions";
import { type PanelName, PINNABLE } from "../state/arrangement";
import type { Desk } from "../state/desk";
import { featureOf } from "../state/features";
import { FirstTrade } from "../state/first-trade";
import { Workspace } from "../state/workspace";
import { saveLayoutAs } from "./dock/choices";
import { Dock } from "./dock/dock";
import { joinLesson } from "./lesson-actions";
import { goTo, stage } from "./navigation";
import { PANELS } from "./panels";

const WORKSPACE = t("Workspace");
const ADDING_KEYS: Partial<Record<PanelName, string>> = {
  ladder: "Shift+L",
  depth: "Shift+D",
  chart: "Shift+G",
  "depth-chart": "Shift+Y",
};

export function addWorkspaceActions(desk: Desk): void {
  const { layouts } = featureOf(desk, Workspace);
  const add = (id: string, title: string, run: () => unknown, key?: string) =>
    addAction({ id, title, group: WORKSPACE, key, run });

  joinLesson(desk);
  add("go-watchlist", t("Watchlist"), () => goTo("watchlist"), "W");
  add(
    "first-trade",
    t("Start the guided first trade"),
    () => featureOf(desk, FirstTrade).restart(),
    "Alt+G",
  );
  add("next-panel", t("Next panel"), () => inDock((dock) => dock.cycle(1)), "F6");
  add("previous-panel", t("Previous panel"), () => inDock((dock) => dock.cycle(-1)), "Shift+F6");
  add("arrange-panel", t("Move, resize or close this panel"), () => inDock(openItsMenu), "\\");
  add(
    "pin-panel",
    t("Pin or unpin this panel"),
    () => inDock((dock, one) => dock.pin(one)),
    "Shift+P",
  );
  add(
    "close-panel",
    t("Close this panel"),
    () => inDock((_, panel) => panel.api.close()),
    "Shift+X",
  );
  add("filter-panel", t("Filter or export this table"), () => inDock(openItsFilter), "Shift+F");
  for (const name of PINNABLE) {
    const title = t("Add a panel: %(panel)s", { panel: PANELS[name].title });
    add(`add-${name}`, title, () => dockInUse()?.add(name), ADDING_KEYS[name]);
  }
  add("save-layout", t("Save the layout as…"), () => saveLayoutAs(layouts), "Shift+A");
  add("reset-layout", t("Reset the layout"), () => layouts.reset(), "Shift+Z");
  add("next-layout", t("Next layout"), () => layouts.chooseNext(), ";");
  effect(() => {
    const all = layouts.all.value;
    const removers = untracked(() =>
      all.map(({ id, name }) =>
        add(`layout-${id}`, t("Layout: %(name)s", { name }), () => layouts.choose(id)),
      ),
    );
    return () => {
      for (const remove of removers) remove();
    };
  });
}

function dockInUse(): Dock | null {
  const dock = stage.peek();
  return dock instanceof Dock ? dock : null;
}

function inDock(act: (dock: Dock, panel: IDockviewPanel) => void): void {
  const dock = dockInUse();
  if (dock?.api.activePanel) act(dock, dock.api.activePanel);
}

function openItsMenu(_: Dock, { group }: IDockviewPanel): void {
  group.element.querySelector<HTMLElement>(".dock-buttons > :last-child")?.click();
}

function openItsFilter(_: Dock, { group }: IDockviewPanel): void {
  group.element.querySelector<HTMLElement>(".blotter-toggle")?.click();
}
