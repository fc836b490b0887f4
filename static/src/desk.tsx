/** Starts the desk of the operator and the risk officers. */

import { render } from "preact";
import { line } from "./desk/line";
import { root } from "./desk/page";
import { Screen } from "./desk/screen";
import "./styles/tokens.css";
import "./styles/terminal/base.css";
import "./styles/terminal/header.css";
import "./styles/terminal/panel.css";
import "./styles/terminal/table.css";
import "./styles/terminal/gauge.css";
import "./desk/layout.css";
import "./desk/controls.css";
import "./desk/requests/requests.css";

line.connection.open();
addEventListener("online", () => line.connection.open());
render(<Screen />, root);
