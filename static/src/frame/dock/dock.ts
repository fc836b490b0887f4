/** The dock: it shows the current layout, and keeps whatever the dealer makes of it. */

import { effect, signal, untracked } from "@preact/signals";
import {
  createDockview,
  type DockviewApi,
  type DockviewGroupPanel,
  type IDockviewPanel,
} from "dockview-core";
import type { VNode } from "preact";
import { t } from "../../language";
import { MOST_PANELS, type PanelName, PINNABLE, stacked } from "../../state/arrangement";
import type { Desk } from "../../state/desk";
import type { Layouts } from "../../state/layouts";
import { heightened } from "../../state/ready-layouts";
import { building, type Stage } from "../navigation";
import { isOffered, PANELS } from "../panels";
import { fromGrid, newId, panelOf, toGrid } from "./grid";
import { renderers } from "./renderers";

const GAP = 6;
const LEAST = { width: 180, height: 64, ticket: 420, builder: 260 };
const STEP = 40;
const TALL = 850;

export const SIDES = { left: "left", right: "right", up: "top", down: "bottom" } as const;
export type Way = keyof typeof SIDES;

export class Dock implements Stage {
  readonly api: DockviewApi;
  /** It counts the changes, for whatever draws from the dock's state. */
  readonly changes = signal(0);
  /** What Preact draws into the elements that dockview places. */
  readonly portals = signal<VNode[]>([]);
  /** The groups that have lent their room to the builder. */
  private lent: DockviewGroupPanel[] = [];
  /** The builder was opened for the moment, and goes when it is closed. */
  private passing = false;
  private last = { box: "", arrangement: "" };
  private readonly stops: (() => void)[];

  constructor(
    private readonly element: HTMLElement,
    readonly desk: Desk,
    private readonly layouts: Layouts,
    private readonly narrow: boolean,
  ) {
    this.api = createDockview(element, {
      ...renderers(this),
      theme: { name: "lantai", className: "dock-theme", gap: GAP, dndPanelOverlay: "group" },
      defaultTabComponent: "tab",
      disableFloatingGroups: true,
      disableTabsOverflowList: true,
      announcements: false,
      scrollbars: "native",
    });
    // The panel inside is the landmark.
    this.api.onDidAddGroup((group) => group.element.setAttribute("role", "group"));
    this.api.onDidLayoutChange(() => this.changed());
    this.api.onDidMaximizedGroupChange(() => {
      element.dataset.maximised = `${this.api.hasMaximizedGroup()}`;
      this.changes.value++;
    });
    this.stops = [
      effect(() => void (layouts.showing.value && untracked(() => this.load()))),
      effect(() => this.passOverUnoffered()),
    ];
  }

  dispose(): void {
    for (const stop of this.stops) stop();
    this.api.dispose();
    building.value = false;
  }

  all(name: PanelName): IDockviewPanel[] {
    return this.api.panels.filter(({ id }) => panelOf(id) === name);
  }

  shows(name: PanelName): boolean {
    return this.all(name).some((panel) => panel.api.isVisible);
  }

  /** One that follows the chosen contract, if there is one. */
  reveal(name: PanelName): void {
    if (!isOffered(name, this.desk)) return;
    if (name === "builder") this.reveal("chain");
    const chosen = this.desk.ticket.symbol.peek();
    const fitting = this.all(name).filter(({ params }) => (params?.symbol ?? chosen) === chosen);
    const panel = fitting.find(({ api }) => api.isVisible) ?? fitting[0] ?? this.add(name);
    if (!panel) return;
    if (name === "builder" || !panel.group.api.isMaximized()) this.api.exitMaximizedGroup();
    if (this.lent.includes(panel.group)) this.closeBuilder();
    // Activating the panel in front would redraw it, and lose its place.
    if (panel.group.activePanel === panel) panel.group.api.setActive();
    else panel.api.setActive();
    this.fitBuilder();
  }

  add(name: PanelName): IDockviewPanel | undefined {
    if (this.api.totalPanels >= MOST_PANELS) {
      const detail = t("A layout holds %(most)s panels. Close one first.", { most: MOST_PANELS });
      this.desk.messages.say({ tone: "warning", title: t("Panel not opened"), detail });
      return undefined;
    }
    this.api.exitMaximizedGroup();
    this.passing ||= name === "builder";
    const { column } = PANELS[name];
    return this.api.addPanel({
      id: newId(name),
      component: name,
      position: this.placeFor(name),
      initialWidth: column && column + STEP,
      ...limits(name),
    });
  }

  closeBuilder(): void {
    const [builder] = this.all("builder");
    const other = builder?.group.panels.find((panel) => panel !== builder);
    if (this.passing || !other) builder?.api.close();
    else if (builder?.api.isVisible) other.api.setActive();
    this.fitBuilder();
  }

  maximise(panel = this.api.activePanel): void {
    if (this.api.hasMaximizedGroup()) this.api.exitMaximizedGroup();
    else panel?.api.maximize();
  }

  /** Into the tabs of the next group that way, or else to that edge of the dock. */
  move(panel: IDockviewPanel, way: Way): void {
    this.api.exitMaximizedGroup();
    const next = this.api.adjacentGroupInDirection(panel.group, way);
    if (next) panel.api.moveTo({ group: next as DockviewGroupPanel });
    else if (panel.group.size > 1) this.split(panel, way);
    else panel.group.api.moveTo({ position: SIDES[way] });
  }

  split(panel: IDockviewPanel, way: Way): void {
    this.api.exitMaximizedGroup();
    panel.api.moveTo({ group: panel.group, position: SIDES[way] });
  }

  resize({ group: { api } }: IDockviewPanel, side: "width" | "height", steps: number): void {
    api.setSize({ [side]: api[side] + steps * STEP });
  }

  /** Pins it to the chosen contract, or lets it follow again. */
  pin(panel: IDockviewPanel): void {
    if (!PINNABLE.includes(panelOf(panel.id))) return;
    const chosen = this.desk.ticket.symbol.peek() || undefined;
    panel.api.updateParameters({ symbol: panel.params?.symbol ? undefined : chosen });
    this.changed();
  }

  /** Gives the focus to the tab of the next group, or the previous one. */
  cycle(step: 1 | -1): void {
    const groups = this.api.groups.filter(({ api }) => api.isVisible);
    const at = groups.findIndex(({ api }) => api.isActive);
    const group = groups.at((at + step) % groups.length);
    group?.api.setActive();
    group?.element.querySelector<HTMLElement>(".dv-active-tab")?.focus();
  }

  private load(): void {
    const { clientWidth: width, clientHeight: height } = this.element;
    const kept = this.layouts.arrangement();
    const arrangement = height > TALL ? heightened(kept) : kept;
    [this.lent, this.passing] = [[], false];
    this.api.layout(width, height);
    this.api.fromJSON(
      toGrid(this.narrow ? stacked(arrangement) : arrangement, [width, height], limits, GAP),
    );
    this.element.dataset.maximised = "false";
    this.api.groups[0]?.api.setActive();
    this.last.box = "";
    this.changed();
  }

  private changed(): void {
    this.fitBuilder();
    this.changes.value++;
    if (this.api.hasMaximizedGroup() || this.lent.length) return;
    const arrangement = fromGrid(this.api.toJSON());
    const box = `${this.api.width} ${this.api.height}`;
    const now = { box, arrangement: JSON.stringify(arrangement) };
    // A window of another size is no change of the dealer's.
    if (box === this.last.box && now.arrangement !== this.last.arrangement) {
      this.layouts.keep(arrangement);
    }
    this.last = now;
  }

  /** A layout serves every session, so it keeps the tabs that this one hides. */
  private passOverUnoffered(): void {
    this.changes.value;
    const offered = ({ id }: IDockviewPanel) => isOffered(panelOf(id), this.desk);
    for (const { activePanel, panels } of this.api.groups) {
      if (!activePanel || offered(activePanel) || !this.desk.stocksFresh.value) continue;
      const other = panels.find(offered);
      untracked(() => other?.api.setActive());
    }
  }

  /** A builder with too little room borrows that of the groups under it, while it shows. */
  private fitBuilder(): void {
    const builder = this.all("builder").find(({ api }) => api.isVisible);
    building.value = !!builder;
    if (!builder) {
      const lent = this.lent.splice(0).filter((group) => this.api.groups.includes(group));
      for (const group of lent.reverse()) group.api.setVisible(true);
      if (this.all("builder").length === 0) this.passing = false;
    } else if (this.lent.length === 0 && builder.group.api.height < LEAST.builder) {
      const above = builder.group.element.getBoundingClientRect();
      this.lent = this.api.groups.filter(({ element }) => {
        const { top, left, right } = element.getBoundingClientRect();
        return top >= above.bottom && left >= above.left - 1 && right <= above.right + 1;
      });
      for (const group of this.lent) group.api.setVisible(false);
    }
  }

  private placeFor(name: PanelName) {
    const { beside, column } = PANELS[name];
    const [twin] = this.all(name);
    if (twin) return { referenceGroup: twin.group, direction: "right" as const };
    const [chain] = this.all("chain");
    if (name === "builder" && chain) {
      const under = this.api.adjacentGroupInDirection(chain.group, "down");
      if (under) return { referenceGroup: under.id };
      return { referenceGroup: chain.group, direction: "below" as const };
    }
    const area = ({ api }: DockviewGroupPanel) => api.width * api.height;
    const [largest] = column ? [] : this.api.groups.toSorted((a, b) => area(b) - area(a));
    const group = beside.flatMap((other) => this.all(other))[0]?.group ?? largest;
    return group ? { referenceGroup: group } : { direction: "right" as const };
  }
}

function limits(name: PanelName) {
  return {
    title: PANELS[name].title,
    minimumWidth: PANELS[name].column ?? LEAST.width,
    minimumHeight: name === "ticket" ? LEAST.ticket : LEAST.height,
  };
}
