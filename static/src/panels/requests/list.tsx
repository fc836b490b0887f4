import { useRef, useState } from "preact/hooks";
import { useDesk } from "../../parts/desk-context";
import { Empty } from "../../parts/panel";
import type { MarketRequest } from "../../wire/market-requests";
import { BuyingInBids } from "./buying-in";
import { RequestCard } from "./card";
import { t } from "./language";

const rank = ({ waits_on }: MarketRequest) => (waits_on === "you" ? 0 : waits_on ? 1 : 2);

export function RequestList() {
  const { ownRequests, watchOnly } = useDesk();
  const [held, setHeld] = useState(false);
  const shown = useRef<number[]>([]);
  // Those that wait come first. Under the pointer, none moves, and one that arrives goes last.
  const place = (id: number) => (held ? shown.current.indexOf(id) + 1 || Infinity : 0);
  const requests = ownRequests.all.value.toSorted(
    (a, b) => place(a.id) - place(b.id) || rank(a) - rank(b),
  );
  shown.current = requests.map(({ id }) => id);
  return (
    <>
      <BuyingInBids />
      <div onPointerEnter={() => setHeld(true)} onPointerLeave={() => setHeld(false)}>
        {requests.map((request) => (
          <RequestCard key={request.id} request={request} />
        ))}
      </div>
      {requests.length === 0 && (
        <Empty title={t("No requests")}>
          {watchOnly.value
            ? t("Requests are between dealers and the operator, and you have no account.")
            : t("Report an error with the flag on a row of Fills, or enter an off-market trade.")}
        </Empty>
      )}
    </>
  );
}
