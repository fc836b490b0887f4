/** Starts the terminal. */

import { render } from "preact";
import { bindKeys } from "./frame/keys";
import { readPage } from "./frame/page";
import { Screen } from "./frame/screen";
import { addWorkspaceActions } from "./frame/workspace-actions";
import { DeskContext } from "./parts/desk-context";
import { allowHushes } from "./parts/hush";
import { Desk } from "./state/desk";
import { tabShelf } from "./state/shelf";
import { lens } from "./wire/lens";
import { Pacer } from "./wire/pacer";
import { namedStrategies } from "./wire/strategies";
import "./styles/terminal.css";

const root = document.getElementById("terminal");
if (!root) throw new Error("The page has no #terminal");

export const page = readPage(root);
const address = `${location.origin.replace(/^http/, "ws")}/ws/v1/sessions/${page.slug}/`;
let pacer: Pacer | undefined;
export const desk = new Desk(
  () => lens.dial(address),
  (name) => tabShelf(`lantai:${page.slug}:${page.user}:${name}${lens.name ?? ""}`),
  namedStrategies(page.slug),
  (listener) => {
    pacer = new Pacer(listener);
    return pacer;
  },
);

desk.connection.open();
addEventListener("online", () => desk.connection.open());
allowHushes(desk, pacer);
bindKeys(desk);
addWorkspaceActions(desk);
render(
  <DeskContext.Provider value={desk}>
    <Screen page={page} />
  </DeskContext.Provider>,
  root,
);
