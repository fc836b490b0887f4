import { money } from "../../figures/clearing";
import { counted } from "../../figures/decimal";
import { longDate } from "../../figures/time";
import { t } from "../../language";
import { CardPart } from "../../parts/card-part";
import { useDesk } from "../../parts/desk-context";
import { Empty } from "../../parts/panel";
import { Sheet } from "../../parts/sheet";
import type { DeliveryNotice, Funds, TenderablePosition } from "../../wire/objects";
import { TenderForm } from "./tender-form";

export function Deliveries({ funds: { account, deliveries, tenderable } }: { funds: Funds }) {
  if (deliveries.length + tenderable.length === 0) {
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
        {tenderable.map((position) => (
          <Early key={position.symbol} position={position} account={account} />
        ))}
      </div>
    </Sheet>
  );
}

function Notice({ notice, sells }: { notice: DeliveryNotice; sells: boolean }) {
  const desk = useDesk();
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
      {sells && tonnes && (
        <TenderForm
          key={lots}
          label={t("Tender for notice %(id)s", { id })}
          lots={lots}
          tonnes={`${tonnes}`}
          onTender={(quantity, weight) => {
            const tender = { quantity, tonnes: weight, account: notice.seller };
            desk.submit({ type: "tender", delivery_id: id, tender });
          }}
        />
      )}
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

function Early({ position, account }: { position: TenderablePosition; account: string }) {
  const desk = useDesk();
  const { symbol, short, tendered, tonnes } = position;
  const send = (quantity: number, weight: string) =>
    desk.submit({ type: "tender", tender: { symbol, quantity, tonnes: weight, account } });
  const today = { lots: counted(tendered, "lot"), tonnes };
  return (
    <CardPart
      title={t("%(symbol)s is in its delivery month", { symbol })}
      facts={[
        [t("You are short"), counted(short, "lot")],
        [t("Tendered today"), tendered > 0 && t("%(lots)s of %(tonnes)s t", today)],
      ]}
    >
      <TenderForm
        key={`${short} ${tendered}`}
        label={t("Tender %(symbol)s early", { symbol })}
        lots={tendered || short}
        tonnes={tonnes}
        onTender={send}
      />
      {tendered > 0 && (
        <p>
          <button type="button" class="quiet" onClick={() => send(0, tonnes)}>
            {t("Withdraw the tender")}
          </button>
        </p>
      )}
      <p>{t("What you tender is delivered tonight, at today's settlement price.")}</p>
    </CardPart>
  );
}
