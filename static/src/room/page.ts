/** What the server wrote into the control room's page. */

export const root = document.getElementById("room") as HTMLElement;

export const page = root.dataset as Record<
  | "api"
  | "command"
  | "csrf"
  | "desk"
  | "end"
  | "join"
  | "marks"
  | "projector"
  | "reachable"
  | "replay"
  | "watch",
  string
>;

/** The page's address of a watched screen has this in place of the seat. */
const SEAT = /\/SEAT\/$/;

export function watchAddress(seat: string): string {
  return page.watch.replace(SEAT, () => `/${encodeURIComponent(seat)}/`);
}

export function aboutSymbol(route: string, symbol: string): string {
  return `${page.api}${route}/${encodeURIComponent(symbol.replaceAll(" ", "_"))}/`;
}
