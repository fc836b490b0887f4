import { useState } from "preact/hooks";
import { isNumber } from "../../figures/decimal";
import { t } from "../../language";
import { useDesk } from "../../parts/desk-context";
import { SendButton } from "../../parts/send-button";
import { tryLots } from "../../state/draft";

interface Props {
  label: string;
  lots: number;
  tonnes: string;
  onTender: (quantity: number, tonnes: string) => void;
}

/** The lots of a tender, and the weight of each. */
export function TenderForm({ label, onTender, ...first }: Props) {
  const desk = useDesk();
  const [lots, setLots] = useState(`${first.lots}`);
  const [weight, setWeight] = useState(first.tonnes);
  const [quantity, tonnes] = [tryLots(lots), weight.trim()];
  const unfit =
    !quantity || !isNumber(tonnes) ? t("Give the lots and the weight as numbers") : null;
  const why = desk.hindrance.value ?? unfit;
  const blocked = why !== null || desk.awaits(({ type }) => type === "tender");
  const field = (label: string, value: string, set: (text: string) => void, fit: boolean) => (
    <label>
      {label}
      <input
        class="cell-field"
        type="text"
        inputMode="decimal"
        maxLength={9}
        aria-invalid={!fit}
        value={value}
        onInput={(event) => set(event.currentTarget.value)}
      />
    </label>
  );
  return (
    <form
      class="tender"
      aria-label={label}
      onSubmit={(event) => {
        event.preventDefault();
        if (blocked || !quantity) return;
        onTender(quantity, tonnes);
      }}
    >
      {field(t("Lots"), lots, setLots, !!quantity)}
      {field(t("Tonnes each"), weight, setWeight, isNumber(tonnes))}
      <SendButton class="quiet" blocked={blocked} why={why}>
        {t("Tender")}
      </SendButton>
    </form>
  );
}
