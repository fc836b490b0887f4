/** What the server wrote into the projector's page, and the choices that its address keeps. */

import { signal } from "@preact/signals";

export const root = document.getElementById("projector") as HTMLElement;
export const page = root.dataset as Record<"api" | "name" | "join" | "qr", string>;

const asked = new URLSearchParams(location.search);

/** Names are shown only when asked for, so that a mistyped address gives nobody away. */
export const choices = signal({
  symbol: asked.get("symbol") ?? "",
  board: ["teams", "hidden"].find((each) => each === asked.get("board")) ?? "seats",
  names: asked.get("names") === "true",
});

export function query(): string {
  const { symbol, board, names } = choices.value;
  return `?${new URLSearchParams({ board, names: `${names}`, ...(symbol && { symbol }) })}`;
}

export function choose(changes: Partial<typeof choices.value>): void {
  choices.value = { ...choices.value, ...changes };
  history.replaceState(null, "", query());
}
