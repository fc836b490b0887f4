/** Starts the projector's view. */

import { render } from "preact";
import { root } from "./projector/page";
import { Screen } from "./projector/screen";
import "./styles/tokens.css";
import "./projector/frame.css";
import "./styles/tones.css";
import "./projector/parts.css";

render(<Screen />, root);
