import { venueOf } from "../figures/venues";
import { useDesk } from "./desk-context";

/** What a contract's venue calls implied quantity, and the letter that marks it. */
export function useImplied(symbol: string): { word: string; mark: string } {
  const { catalogue } = useDesk();
  return venueOf(catalogue.product(catalogue.entry(symbol)?.product)?.venue).implied;
}
