import { LotsField, PriceField, Select } from "../../parts/fields";
import { IconButton } from "../../parts/icon";
import { useFeed } from "../../parts/use-feed";
import type { Instrument, Side } from "../../wire/objects";
import { t } from "./language";

export interface TypedLeg {
  symbol: string;
  side: Side;
  quantity: string;
  price: string;
}

interface Props {
  leg: TypedLeg;
  lot: number | undefined;
  /** Null if it is the only leg. */
  months: string[] | null;
  onChange(leg: TypedLeg): void;
  onRemove: (() => void) | undefined;
}

export function LegFields({ leg, lot, months, onChange, onRemove }: Props) {
  const instrument = useFeed<Instrument>(`instrument:${leg.symbol}`).data ?? undefined;
  return (
    <fieldset class="deal-leg" aria-label={leg.symbol} data-alone={!months}>
      <Select<Side>
        label={t("You")}
        value={leg.side}
        values={["buy", "sell"]}
        names={{ buy: t("Buy"), sell: t("Sell") }}
        onChange={(side) => onChange({ ...leg, side })}
      />
      <LotsField
        name="quantity"
        label={t("Quantity")}
        value={leg.quantity}
        lot={lot}
        onChange={(quantity) => onChange({ ...leg, quantity })}
      />
      {months && (
        <Select
          label={t("Leg")}
          value={leg.symbol}
          values={months}
          onChange={(symbol) => onChange({ ...leg, symbol })}
        />
      )}
      <PriceField
        name="price"
        label={t("Price")}
        value={leg.price}
        instrument={instrument}
        onChange={(price) => onChange({ ...leg, price })}
      />
      {onRemove && <IconButton icon="close" label={t("Remove the leg")} onClick={onRemove} />}
    </fieldset>
  );
}
