import type { ReadonlySignal } from "@preact/signals";
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import { useDesk } from "./desk-context";

/** Set around a panel that has a contract of its own. */
export const SymbolContext = createContext<ReadonlySignal<string> | null>(null);

/** The contract that this panel shows: its own, or else the chosen one. */
export function useSymbol(): ReadonlySignal<string> {
  const { ticket } = useDesk();
  return useContext(SymbolContext) ?? ticket.symbol;
}
