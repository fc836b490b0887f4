import { decimal, formatEstimate } from "../figures/decimal";
import { Figure, trend } from "./figure";

interface Props {
  change: string | null;
  /** Shown in the change's place, if it is given. */
  percent?: number | null;
}

/** A move since the previous close. Its sign says which way, as well as its colour. */
export function Change({ change, percent }: Props) {
  const size = decimal(change ?? "0");
  const shown = typeof percent === "number" ? `${formatEstimate(percent, 2)}%` : change;
  return (
    <span class={trend(size)}>
      <Figure value={shown && `${size > 0n ? "+" : ""}${shown}`} />
    </span>
  );
}
