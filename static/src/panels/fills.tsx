import { useMemo } from "preact/hooks";
import { formatLots } from "../figures/decimal";
import { SIDES } from "../figures/terms";
import { isStruck, markOf } from "../figures/trade-kinds";
import { t } from "../language";
import { BlotterPanel, useListing } from "../parts/blotter";
import { useDesk } from "../parts/desk-context";
import { Icon } from "../parts/icon";
import { Empty } from "../parts/panel";
import type { Column } from "../parts/table";
import { TradeMark } from "../parts/trade-mark";
import { When } from "../parts/when";
import { askOnClick, WhyButton } from "../parts/why-button";
import { fillKey } from "../state/account";
import { FILLS, PAST_FILLS } from "../state/blotter-shapes";
import { requestForm } from "../state/own-requests";
import type { Fill } from "../wire/objects";

type Leg = Fill["legs"][number];

const ROLES: Record<Fill["role"], string> = {
  resting: t("resting"),
  incoming: t("incoming"),
  auction: t("auction"),
  booked: t("booked"),
};

const COLUMNS: Column[] = [
  [t("Time"), "text", "trade"],
  [t("Side"), "text", "side"],
  [t("Contract"), "text with-account", "symbol"],
  [t("Qty"), "", "quantity"],
  [t("Price"), "", "price"],
  [t("Order"), "from-s", "order"],
  [t("Role"), "text from-m", "role"],
  [t("Explanation"), "unseen why-cell"],
];

export function Fills() {
  const { blotter } = useDesk();
  const listing = useListing(FILLS, PAST_FILLS);
  useMemo(() => listing.correct(blotter.corrected.value), [blotter.corrected.value]);
  const fills = listing.rows(blotter.fills.value);
  const lines: (Fill | Leg)[] = [];
  for (const fill of fills) {
    lines.push(fill);
    if (fill.legs.length) lines.push(...fill.legs);
  }
  return (
    <BlotterPanel
      name="fills"
      title={t("Fills")}
      label={t("Your fills")}
      fresh={blotter.fresh.value}
      listing={listing}
      rows={fills}
      lines={lines}
      columns={COLUMNS}
      empty={
        <Empty title={t("No fills yet")}>
          {t("Buy at the offer, or sell at the bid, to trade at once.")}
        </Empty>
      }
    >
      {(line) =>
        "legs" in line ? (
          <FillRow key={fillKey(line)} fill={line} />
        ) : (
          <LegRow key={line} leg={line} />
        )
      }
    </BlotterPanel>
  );
}

function FillRow({ fill }: { fill: Fill }) {
  const [first] = useDesk().blotter.accounts.value;
  const [mark, ofAnOrder] = [markOf(fill), fill.role !== "booked"];
  const about = t("Trade %(id)s", { id: fill.trade_id });
  const report = t("Report an error: %(about)s", { about });
  return (
    <tr
      class={`${ofAnOrder ? "asks" : ""} ${isStruck(fill) ? "struck" : ""}`}
      onClick={ofAnOrder ? askOnClick({ fill }) : undefined}
    >
      <td class="text faint">
        <When time={fill.time} />
      </td>
      <td class={`text strong ${fill.side}`}>{SIDES[fill.side]}</td>
      <td class={mark ? "text with-account marked" : "text with-account"}>
        {fill.symbol} {fill.account !== first && <small>{fill.account}</small>}
        {mark && <TradeMark mark={mark} />}
      </td>
      <td>{formatLots(fill.quantity)}</td>
      <td class="strong">{fill.price}</td>
      <td class="from-s muted">{fill.order_id || ""}</td>
      <td class="text from-m muted">{ROLES[fill.role]}</td>
      <td class="why-cell">
        {ofAnOrder && <WhyButton question={{ fill }} about={about} />}
        <button
          type="button"
          class="report-button"
          tabIndex={-1}
          aria-label={report}
          title={report}
          aria-haspopup="dialog"
          onClick={() => {
            requestForm.value = { fill };
          }}
        >
          <Icon name="flag" />
        </button>
      </td>
    </tr>
  );
}

function LegRow({ leg }: { leg: Leg }) {
  return (
    <tr class="fill-leg">
      <td class="text faint">{t("Leg")}</td>
      <td class={`text ${leg.side}`}>{SIDES[leg.side]}</td>
      <td class="text with-account">{leg.symbol}</td>
      <td>{formatLots(leg.quantity)}</td>
      <td>{leg.price}</td>
      <td class="from-s" />
      <td class="from-m" />
      <td class="why-cell" />
    </tr>
  );
}
