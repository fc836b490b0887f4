/** The Requests panel and its forms. It is fetched only once one of them is on screen. */

import { RequestDialog } from "./panels/requests/dialog";
import { RequestList } from "./panels/requests/list";

const screens = { RequestDialog, RequestList };

declare global {
  var requestScreens: typeof screens | undefined;
}

globalThis.requestScreens = screens;
