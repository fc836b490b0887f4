import { Confirmation } from "./confirmation";

/** What the keys and the safety gate put over the screen. */
export function DealingDialogs() {
  return <Confirmation />;
}
