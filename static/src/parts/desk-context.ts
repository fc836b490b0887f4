import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Desk } from "../state/desk";

export const DeskContext = createContext<Desk | null>(null);

export function useDesk(): Desk {
  const desk = useContext(DeskContext);
  if (!desk) throw new Error("A panel was drawn outside a DeskContext");
  return desk;
}
