/** Starts the instructor's control room. */

import { render } from "preact";
import { root } from "./room/page";
import { Screen } from "./room/screen";
import "./room/layout.css";
import "./room/clock.css";
import "./room/tables.css";
import "./room/lesson.css";
import "./room/dialog.css";

render(<Screen />, root);
