/** What the workspace's menus offer. The palette offers the same. */

import type { IDockviewPanel } from "dockview-core";
import { t } from "../../language";
import { PANEL_NAMES, type PanelName, PINNABLE } from "../../state/arrangement";
import type { Layouts } from "../../state/layouts";
import type { Choice } from "../menu";
import { goTo } from "../navigation";
import { isOffered, PANELS } from "../panels";
import { askName, askWhether } from "../question";
import type { Dock } from "./dock";
import { panelOf } from "./grid";

export function panelChoices(dock: Dock, panel: IDockviewPanel): Choice[][] {
  const alone = panel.group.size === 1;
  const resize = (title: string, side: "width" | "height", steps: number): Choice => ({
    title,
    repeats: true,
    run: () => dock.resize(panel, side, steps),
  });
  return [
    ...crowdedTabs(dock, panel),
    [
      {
        title: panel.api.isMaximized() ? t("Restore") : t("Maximise"),
        run: () => dock.maximise(panel),
      },
      { title: t("Close"), run: () => panel.api.close() },
    ],
    [
      { title: t("Move left"), run: () => dock.move(panel, "left") },
      { title: t("Move right"), run: () => dock.move(panel, "right") },
      { title: t("Move up"), run: () => dock.move(panel, "up") },
      { title: t("Move down"), run: () => dock.move(panel, "down") },
      { title: t("Split to the right"), disabled: alone, run: () => dock.split(panel, "right") },
      { title: t("Split below"), disabled: alone, run: () => dock.split(panel, "down") },
    ],
    [
      resize(t("Wider"), "width", 1),
      resize(t("Narrower"), "width", -1),
      resize(t("Taller"), "height", 1),
      resize(t("Shorter"), "height", -1),
    ],
  ];
}

/** The group's tabs, where its row is too short to show them all. */
function crowdedTabs({ desk }: Dock, panel: IDockviewPanel): Choice[][] {
  const row = panel.group.element.querySelector(".dv-tabs-container");
  if (!row || row.scrollWidth <= row.clientWidth) return [];
  const offered = panel.group.panels.filter(({ id }) => isOffered(panelOf(id), desk));
  return [
    offered.map((one) => ({
      title: one.title ?? "",
      checked: one === panel,
      run: () => one.api.setActive(),
    })),
  ];
}

function addPanel(dock: Dock, name: PanelName): void {
  if (PINNABLE.includes(name)) dock.add(name);
  else goTo(name);
}

export function addChoices(dock: Dock): Choice[][] {
  const choices = PANEL_NAMES.filter((name) => isOffered(name, dock.desk)).map((name) => {
    const open = dock.all(name).length > 0;
    const note = PINNABLE.includes(name) ? t("Another") : t("In layout");
    return { title: PANELS[name].title, note: open ? note : "", run: () => addPanel(dock, name) };
  });
  return [choices];
}

export function layoutChoices(layouts: Layouts): Choice[][] {
  const current = layouts.current.peek();
  const { name } = current;
  const ready = !layouts.own.peek().includes(current);
  return [
    layouts.all.peek().map((layout) => ({
      title: layout.name,
      checked: layout === current,
      run: () => layouts.choose(layout.id),
    })),
    [
      { title: t("Save as…"), run: () => saveLayoutAs(layouts) },
      {
        title: t("Rename…"),
        disabled: ready,
        run: () => askName(t("Rename the layout"), name, (given) => layouts.rename(given)),
      },
      { title: t("Reset"), run: () => layouts.reset() },
      {
        title: t("Delete…"),
        disabled: ready,
        run: () => askWhether(t("Delete the layout %(name)s?", { name }), () => layouts.delete()),
      },
    ],
  ];
}

export function saveLayoutAs(layouts: Layouts): void {
  askName(t("Save the layout as"), "", (name) => layouts.saveAs(name));
}
