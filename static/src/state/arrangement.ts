/** Where the panels are: rows and columns of tabs, as plain data that is safe to store. */

export const PANEL_NAMES = [
  "ladder",
  "depth",
  "chart",
  "depth-chart",
  "tape",
  "watchlist",
  "quotes",
  "stocks",
  "overview",
  "auction",
  "chain",
  "builder",
  "matrix",
  "spreads",
  "contract",
  "ticket",
  "orders",
  "held",
  "positions",
  "fills",
  "account",
  "duty",
  "alerts",
  "requests",
  "messages",
  "news",
  "tasks",
  "brief",
] as const;
export type PanelName = (typeof PANEL_NAMES)[number];

/** These show one contract, so they can be pinned to it and opened several times. */
export const PINNABLE: readonly PanelName[] = ["ladder", "depth", "chart", "depth-chart"];
export const MOST_PANELS = 36;
const MOST_SYMBOL = 60;

export interface Tab {
  panel: PanelName;
  /** The contract that it is pinned to. */
  symbol?: string;
}

/** A `size` is a share of the row or column that the part is in. */
export type Group = { size: number; tabs: Tab[]; active: number };
export type Split = { size: number; parts: Part[] };
export type Part = Group | Split;
/** A row of parts. Each split within it runs across the one that holds it. */
export type Arrangement = Part[];

export function tabsOf(parts: Part[]): Tab[] {
  return parts.flatMap((part) => ("tabs" in part ? part.tabs : tabsOf(part.parts)));
}

export function isArrangement(stored: unknown): stored is Arrangement {
  if (!Array.isArray(stored) || !stored.every((part) => isPart(part, 0))) return false;
  const tabs = tabsOf(stored);
  const single = tabs.map(({ panel }) => panel).filter((panel) => !PINNABLE.includes(panel));
  return tabs.length <= MOST_PANELS && new Set(single).size === single.length;
}

function isPart(stored: unknown, depth: number): boolean {
  const part: Partial<Group & Split> = Object(stored);
  const { size, parts, tabs, active } = part;
  if (typeof size !== "number" || !(size > 0 && size < 1e6) || depth > MOST_PANELS) return false;
  if (!("tabs" in part)) {
    return Array.isArray(parts) && parts.length > 0 && parts.every((one) => isPart(one, depth + 1));
  }
  return (
    Array.isArray(tabs) && tabs.every(isTab) && Number.isInteger(active) && !!tabs[active ?? 0]
  );
}

function isTab(stored: unknown): boolean {
  const { panel, symbol }: Partial<Tab> = Object(stored);
  if (!panel || !PANEL_NAMES.includes(panel)) return false;
  if (symbol === undefined) return true;
  return typeof symbol === "string" && symbol.length <= MOST_SYMBOL && PINNABLE.includes(panel);
}

/** For a narrow window: panels side by side within a column go one above the other. */
export function stacked(arrangement: Arrangement): Arrangement {
  const stack = (part: Part): Part[] =>
    "tabs" in part ? [part] : part.parts.map((one) => ({ ...one, size: part.size * 0.75 }));
  const simple = (part: Part) => "tabs" in part || part.parts.every((one) => "tabs" in one);
  return arrangement.map((column) =>
    "parts" in column && column.parts.every(simple)
      ? { ...column, parts: column.parts.flatMap(stack) }
      : column,
  );
}
