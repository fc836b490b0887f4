/** Arrangements to and from dockview's own form, which is never stored. */

import type { Orientation, SerializedDockview } from "dockview-core";
import type { Arrangement, PanelName, Part, Tab } from "../../state/arrangement";

type Node = SerializedDockview["grid"]["root"];
type Box = [along: number, across: number];

/** dockview tells panels apart by id, and a pinnable one may be open several times. */
let made = 0;

export function newId(panel: PanelName): string {
  return `${panel}:${++made}`;
}

export function panelOf(id: string): PanelName {
  return id.split(":")[0] as PanelName;
}

export function toGrid(
  arrangement: Arrangement,
  [width, height]: Box,
  limits: (panel: PanelName) => object,
  gap = 0,
): SerializedDockview {
  const panels: SerializedDockview["panels"] = {};
  const branch = (parts: Part[], [along, across]: Box): Node => {
    const whole = parts.reduce((sum, { size }) => sum + size, 0);
    // dockview gives sizes without their share of the gaps, and takes them with it.
    const gaps = gap * (parts.length - 1);
    const data = parts.map((part): Node => {
      const seen = ((along - gaps) * part.size) / whole;
      const size = seen + gaps / parts.length;
      if (!("tabs" in part)) return { ...branch(part.parts, [across, seen]), size };
      const views = part.tabs.map(({ panel, symbol }) => {
        const id = newId(panel);
        panels[id] = { id, contentComponent: panel, params: { symbol }, ...limits(panel) };
        return id;
      });
      const group = { id: `group-${++made}`, views, activeView: views[part.active] };
      return { type: "leaf", size, data: group };
    });
    return { type: "branch", size: across, data };
  };
  const root = branch(arrangement, [width, height]);
  return { grid: { root, width, height, orientation: "HORIZONTAL" as Orientation }, panels };
}

export function fromGrid({ grid, panels }: SerializedDockview): Arrangement {
  const tab = (id: string): Tab => {
    const symbol = panels[id]?.params?.symbol;
    return { panel: panelOf(id), ...(symbol && { symbol }) };
  };
  const parts = ({ data, size: exact = 1 }: Node): Part[] => {
    const size = Math.max(1, Math.round(exact));
    if (Array.isArray(data)) {
      const inner = data.flatMap(parts);
      return inner.length ? [{ size, parts: inner }] : [];
    }
    const active = Math.max(0, data.views.indexOf(data.activeView ?? ""));
    return data.views.length ? [{ size, tabs: data.views.map(tab), active }] : [];
  };
  const [root] = parts(grid.root);
  if (!root) return [];
  return "parts" in root && grid.orientation === "HORIZONTAL" ? root.parts : [root];
}
