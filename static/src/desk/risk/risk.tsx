/** A risk officer's accounts. */

import { useState } from "preact/hooks";
import { Gauge } from "../../parts/gauge";
import type { Page } from "../../room/shapes";
import { usePolled } from "../../room/use-polled";
import { t } from "../language";
import { API } from "../page";
import { Empty, Headings, left, Part, Scroll } from "../parts";
import type { Guarded } from "../shapes";
import { AccountCard } from "./account";
import { amountOf, LIMITS, money, percent, standingOf } from "./limits";

const EVERY_MS = 2000;
const AT_ONCE = 100;
const FIRST = `${API}guarded-accounts/?limit=${AT_ONCE}`;

export function Risk() {
  const [pages, setPages] = useState([FIRST]);
  const found = usePolled<Page<Guarded>>(pages.at(-1) ?? FIRST, EVERY_MS).data;
  const [chosen, choose] = useState("");
  const name = chosen || found?.results[0]?.account;
  const turn = (label: string, to: string[] | null) =>
    to && (
      <button type="button" class="quiet" onClick={() => setPages(to)}>
        {label}
      </button>
    );
  const tools = (
    <>
      {turn(t("Previous"), pages.length > 1 ? pages.slice(0, -1) : null)}
      {turn(t("Next %(count)s", { count: AT_ONCE }), found?.next ? [...pages, found.next] : null)}
    </>
  );
  const limits = LIMITS.map(([, each]) => left(each));
  return (
    <div class="desk-split">
      <Part title={t("Accounts")} tools={tools}>
        <Scroll label={t("Use of limits")}>
          {found?.results.length === 0 && <Empty title={t("Your broker has no accounts")} />}
          {Boolean(found?.results.length) && (
            <table class="desk-table">
              <Headings
                of={[
                  left(t("Account")),
                  left(t("State")),
                  t("Day’s profit"),
                  left(t("Margin used")),
                  ...limits,
                ]}
              />
              <tbody>
                {found?.results.map((each) => (
                  <Row key={each.account} of={each} chosen={name} onChoose={choose} />
                ))}
              </tbody>
            </table>
          )}
        </Scroll>
      </Part>
      {name && <AccountCard key={name} name={name} />}
    </div>
  );
}

interface RowProps {
  of: Guarded;
  chosen: string | undefined;
  onChoose(name: string): void;
}

function Row({ of, chosen, onChoose }: RowProps) {
  const [standing, tone] = standingOf(of);
  const funds = of.live?.funds;
  const profit = Number(funds?.day_profit ?? 0);
  return (
    <tr data-chosen={of.account === chosen} onClick={() => onChoose(of.account)}>
      <th scope="row" class="text">
        <button type="button" class="desk-name" aria-pressed={of.account === chosen}>
          {of.account}
        </button>
        <small>{t("Broker %(broker)s", { broker: of.broker })}</small>
      </th>
      <td class="text">
        <span class="desk-chip" data-tone={tone}>
          {standing}
        </span>
      </td>
      <td class={profit < 0 ? "down" : profit > 0 ? "up" : undefined}>
        {funds && money(funds.day_profit)}
      </td>
      <Use name={t("Margin")} used={funds?.margin} most={funds?.checked ? funds.equity : null} />
      {LIMITS.map(([key, name]) => (
        <Use key={key} name={name} used={of.live?.used[key]} most={of.limits[key]} />
      ))}
    </tr>
  );
}

type Amount = number | string | null | undefined;

function Use({ name, used, most }: { name: string; used: Amount; most: Amount }) {
  const short = (value: number | string) => amountOf(value).replace(/\.\d\d$/, "");
  return (
    <td class="text desk-use">
      {most != null ? <Gauge label={name} used={percent(used ?? 0, most)} /> : short(used ?? 0)}
      <small>
        {most != null
          ? t("%(used)s of %(most)s", { used: short(used ?? 0), most: short(most) })
          : t("No limit")}
      </small>
    </td>
  );
}
