import { useState } from "preact/hooks";
import { money } from "../../figures/clearing";
import { counted, isNumber } from "../../figures/decimal";
import { longDate } from "../../figures/time";
import { t } from "../../language";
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
      <Empty title={t("No delivery notices")}>
        {t("A deliverable future that is still open at its expiry gets one.")}
      </Empty>
    );
  }
  return (
    <Sheet label={t("Delivery notices")}>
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
  const what = { id, symbol, lots: counted(lots, "lot") };
  const weights = { least: `${notice.least_tonnes}`, most: `${notice.most_tonnes}` };
  return (
    <CardPart
      title={
        sells
          ? t("Notice %(id)s: deliver %(lots)s of %(symbol)s", what)
          : t("Notice %(id)s: take %(lots)s of %(symbol)s", what)
      }
      facts={[
        [t("Final price"), notice.price],
        [sells ? t("You receive") : t("You pay"), money(notice.value, currency)],
        [t("Margin on each lot"), money(notice.margin, currency)],
        [tonnes ? t("Tender by") : t("Delivered on"), longDate(notice.due)],
        [t("A lot weighs"), tonnes && t("%(least)s to %(most)s t", weights)],
      ]}
    >
      {sells && tonnes && <TenderForm key={lots} notice={notice} />}
      {tonnes && (
        <p>
          {t(
            "A difference from %(tonnes)s t is paid at %(price)s a tonne. Lots not tendered in time are delivered at %(tonnes)s t.",
            { tonnes, price: notice.average ?? "" },
          )}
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
      aria-label={t("Tender for notice %(id)s", { id: notice.id })}
      onSubmit={(event) => {
        event.preventDefault();
        if (blocked || !quantity) return;
        const tender = { quantity, tonnes, account: notice.seller };
        desk.submit({ type: "tender", delivery_id: notice.id, tender });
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
