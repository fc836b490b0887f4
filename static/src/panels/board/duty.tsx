import { formatEstimate, formatLots } from "../../figures/decimal";
import { countdown, monthName } from "../../figures/time";
import { t } from "../../language";
import { useDesk } from "../../parts/desk-context";
import { NONE } from "../../parts/figure";
import { Empty, Panel } from "../../parts/panel";
import { type Column, Table } from "../../parts/table";
import type { DutyMonth } from "../../wire/objects";

const DUTIES = { continuous: t("Quote continuously"), requests: t("Answer requests") };

/** A market maker's own record, month by month. */
export function Duties() {
  const { standings, blotter } = useDesk();
  const all = standings.all.value;
  const months = all.flatMap((one) => one.months).sort((a, b) => b.month.localeCompare(a.month));
  const duties = all.flatMap((one) => one.duties).map((d) => `${d.product}: ${DUTIES[d.kind]}`);
  const columns: (Column | false)[] = [
    [t("Month"), "text"],
    blotter.several.value && [t("Account"), "text"],
    [t("Product"), "text"],
    [t("Duty"), "text from-m"],
    [t("Needed"), "from-s"],
    [t("Outrights")],
    [t("Calendar")],
    [t("Standing")],
  ];
  const empty = months.length === 0 && (
    <Empty title={t("Nothing owed yet")}>
      {t("Your record starts when your duty first falls due.")}
    </Empty>
  );
  const tools = <span class="muted words">{duties.join(" · ")}</span>;
  return (
    <Panel name="duty" title={t("Market maker's duty")} fresh={standings.fresh.value} tools={tools}>
      <Table label={t("Duty by month")} columns={columns} empty={empty}>
        {months.map((row) => (
          <tr key={`${row.account} ${row.product} ${row.month} ${row.kind}`}>
            <th scope="row" class="text">
              {monthName(row.month)}
            </th>
            {blotter.several.value && <td class="text muted">{row.account}</td>}
            <td class="text">{row.product}</td>
            <td class="text from-m muted">{DUTIES[row.kind]}</td>
            <td class="from-s muted">{row.percent_owed}%</td>
            <Share row={row} of="outrights" />
            <Share row={row} of="calendar" />
            <td class={row.met ? "up" : "down"}>
              {verdictOf(row)}
              {row.permit_at_risk && <span class="tag">{t("Permit at risk")}</span>}
            </td>
          </tr>
        ))}
      </Table>
    </Panel>
  );
}

function Share({ row, of }: { row: DutyMonth; of: "outrights" | "calendar" }) {
  const { owed, met, percent } = row[of];
  if (percent === null) return <td class="faint">{NONE}</td>;
  const amount =
    row.kind === "continuous" ? (seconds: number) => countdown(1000 * seconds) : formatLots;
  return (
    <td>
      <b>{formatEstimate(percent, 1)}%</b>
      <small>{t("%(met)s of %(owed)s", { met: amount(met), owed: amount(owed) })}</small>
    </td>
  );
}

function verdictOf({ met, over }: DutyMonth): string {
  if (over) return met ? t("Met") : t("Missed");
  return met ? t("Met so far") : t("Short so far");
}
