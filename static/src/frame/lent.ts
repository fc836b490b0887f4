/**
 * The modules that `panels/requests/` imports from the terminal. That folder is built apart, and
 * static/build.js has it take these from here, so that the page has one of each.
 */

import * as signals from "@preact/signals";
import * as hooks from "preact/hooks";
import * as jsx from "preact/jsx-runtime";
import * as decimal from "../figures/decimal";
import * as time from "../figures/time";
import * as language from "../language";
import * as deskContext from "../parts/desk-context";
import * as facts from "../parts/facts";
import * as fields from "../parts/fields";
import * as icon from "../parts/icon";
import * as modal from "../parts/modal";
import * as panel from "../parts/panel";
import * as sendButton from "../parts/send-button";
import * as timeLeft from "../parts/time-left";
import * as useFeed from "../parts/use-feed";
import * as when from "../parts/when";
import * as ownRequests from "../state/own-requests";
import * as sentences from "../state/request-sentences";
import * as http from "../wire/http";
import * as navigation from "./navigation";

Object.assign(globalThis, {
  lentModules: {
    "@preact/signals": signals,
    "preact/hooks": hooks,
    "preact/jsx-runtime": jsx,
    "../../figures/decimal": decimal,
    "../../figures/time": time,
    "../../frame/navigation": navigation,
    "../../language": language,
    "../../parts/desk-context": deskContext,
    "../../parts/facts": facts,
    "../../parts/fields": fields,
    "../../parts/icon": icon,
    "../../parts/modal": modal,
    "../../parts/panel": panel,
    "../../parts/send-button": sendButton,
    "../../parts/time-left": timeLeft,
    "../../parts/use-feed": useFeed,
    "../../parts/when": when,
    "../../state/own-requests": ownRequests,
    "../../state/request-sentences": sentences,
    "../../wire/http": http,
  },
});
