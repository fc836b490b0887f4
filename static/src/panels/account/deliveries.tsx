import { useState } from "preact/hooks";
import { money } from "../../figures/clearing";
import { counted, isNumber } from "../../figures/decimal";
import { longDate } from "../../figures/time";
import { CardPart } from "../../parts/card-part";
import { useDesk } from "../../parts/desk-context";
import { Empty } from "../../parts/panel";
import { SendButton } from "../../parts/send-button";
import { Sheet } from "../../parts/sheet";
import { tryLots } from "../../state/draft";
import type { DeliveryNotice, Funds } from "../../wire/objects";

export function Deliveries({ funds: { account, deliveries } }: { funds: Funds }) {
  if (deliveries.length === 0) {
    return (
      <Empty title="No delivery notices">
        A deliverable future that is still open at its expiry gets one.
      </Empty>
    );
  }
  return (
    <Sheet label="Delivery notices">
      <div class="card">
        {deliveries.map((notice) => (
          <Notice key={notice.id} notice={notice} sells={notice.seller === account} />
        ))}
      </div>
    </Sheet>
  );
}

function Notice({ notice, sells }: { notice: DeliveryNotice; sells: boolean }) {
  const { id, symbol, lots, currency, tonnes } = notice;
  return (
    <CardPart
      title={`Notice ${id}: ${sells ? "deliver" : "take"} ${counted(lots, "lot")} of ${symbol}`}
      facts={[
        [sells ? "Buyer" : "Seller", sells ? notice.buyer : notice.seller],
        ["Final price", notice.price],
        [sells ? "You receive" : "You pay", money(notice.value, currency)],
        ["Margin on each lot", money(notice.margin, currency)],
        [tonnes ? "Tender by" : "Delivered on", longDate(notice.due)],
        ["A lot weighs", tonnes && `${notice.least_tonnes} to ${notice.most_tonnes} t`],
      ]}
    >
      {sells && tonnes && <TenderForm key={lots} notice={notice} />}
      {tonnes && (
        <p>
          A difference from {tonnes} t is paid at {notice.average} a tonne. Lots not tendered in
          time are delivered at {tonnes} t.
        </p>
      )}
    </CardPart>
  );
}

function TenderForm({ notice }: { notice: DeliveryNotice }) {
  const desk = useDesk();
  const [lots, setLots] = useState(`${notice.lots}`);
  const [weight, setWeight] = useState(`${notice.tonnes}`);
  const [quantity, tonnes] = [tryLots(lots), weight.trim()];
  const unfit = !quantity || !isNumber(tonnes) ? "Give the lots and the weight as numbers" : null;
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
      aria-label={`Tender for notice ${notice.id}`}
      onSubmit={(event) => {
        event.preventDefault();
        if (blocked || !quantity) return;
        const tender = { quantity, tonnes, account: notice.seller };
        desk.submit({ type: "tender", delivery_id: notice.id, tender });
      }}
    >
      {field("Lots", lots, setLots, !!quantity)}
      {field("Tonnes each", weight, setWeight, isNumber(tonnes))}
      <SendButton class="quiet" blocked={blocked} why={why}>
        Tender
      </SendButton>
    </form>
  );
}
