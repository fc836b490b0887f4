import { type BookSide, bestOf } from "../figures/best";
import { formatLots } from "../figures/decimal";
import type { Top } from "../wire/objects";
import { Figure, Price } from "./figure";
import { useImplied } from "./use-implied";

/** Four cells: the best bid and offer, between their quantities. */
export function BestCells({ top, lots }: { top: Top; lots: string }) {
  const { mark } = useImplied(top.symbol);
  const quantity = (side: BookSide) => {
    const best = bestOf(top, side);
    return (
      <td class={`${lots} muted ${best?.implied ? "implied" : ""}`}>
        <Figure value={best && `${formatLots(best.quantity)}${best.implied ? mark : ""}`} />
      </td>
    );
  };
  const price = (side: BookSide) => {
    const best = bestOf(top, side);
    return (
      <td class={side === "bid" ? "buy strong" : "sell strong"}>
        <Price
          symbol={top.symbol}
          price={best?.price ?? null}
          implied={best?.implied}
          takenBy={side === "bid" ? "sell" : "buy"}
        />
      </td>
    );
  };
  return (
    <>
      {quantity("bid")}
      {price("bid")}
      {price("ask")}
      {quantity("ask")}
    </>
  );
}
