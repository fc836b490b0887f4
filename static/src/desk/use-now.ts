import { useEffect, useState } from "preact/hooks";
import { line } from "./line";

const TICK_MS = 250;

/** The market's time. Its component is drawn again each second of it. */
export function useNow(): number {
  const [, redraw] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => redraw(Math.floor(line.clock.now() / 1000)), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  return line.clock.now();
}
