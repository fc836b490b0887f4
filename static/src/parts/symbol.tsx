import { useDesk } from "./desk-context";

/** A symbol that chooses its contract for the depth and the ticket. */
export function SymbolButton({ symbol, title }: { symbol: string; title?: string }) {
  const { ticket } = useDesk();
  return (
    <button
      type="button"
      class="symbol"
      tabIndex={-1}
      title={title}
      aria-pressed={ticket.symbol.value === symbol}
      onClick={() => ticket.choose(symbol)}
    >
      {symbol}
    </button>
  );
}
