import { createContext } from "preact";
import type { Seat } from "./shapes";

/** The class as it is now, for a dialog that was opened earlier. */
export const ClassContext = createContext<Seat[]>([]);
