/** The fields that depend on one another. */

import { useState } from "preact/hooks";
import { t } from "../language";
import { Field, Price, Whole } from "./fields";
import type { Scope, State } from "./shapes";

export const VALUE = "value:";

export function CancelFields({ scope, accounts }: { scope: Scope; accounts: State["accounts"] }) {
  const [whose, setWhose] = useState("account");
  const orders = new Map<string, number>();
  for (const each of accounts) {
    const name = whose === "broker" ? each.broker : each.account;
    orders.set(name, (orders.get(name) ?? 0) + each.orders);
  }
  return (
    <>
      <Field label={t("Which")}>
        <select value={whose} onChange={(event) => setWhose(event.currentTarget.value)}>
          <option value="account">{t("An account’s")}</option>
          <option value="broker">{t("A broker’s")}</option>
          <option value="order">{t("One order")}</option>
        </select>
      </Field>
      {whose === "order" ? (
        <Whole label={t("Order number")} name="order" min={1} required />
      ) : (
        <>
          <Field label={whose === "broker" ? t("Broker") : t("Account")}>
            <select key={whose} name={whose} required>
              <option value="">{orders.size ? t("Choose…") : t("None has orders")}</option>
              {[...orders].map(([name, count]) => (
                <option key={name} value={name}>
                  {name} ({count})
                </option>
              ))}
            </select>
          </Field>
          <Field label={t("In")}>
            <select name="symbol">
              {scope.kind === "contract" && <option>{scope.name}</option>}
              <option value="">{t("Every instrument")}</option>
            </select>
          </Field>
        </>
      )}
    </>
  );
}

export function HolidayFields({ state }: { state: State }) {
  const [day, setDay] = useState("");
  const expiring = state.expiries.filter((each) => each.day === day);
  return (
    <>
      <Field label={t("Day")}>
        <input
          type="date"
          name="day"
          min={state.day}
          required
          onInput={(event) => setDay(event.currentTarget.value)}
        />
      </Field>
      {expiring.map(({ symbol, mark }) => (
        <Price
          key={symbol}
          label={t("Value of %(symbol)s", { symbol })}
          name={VALUE + symbol}
          placeholder={mark}
        />
      ))}
    </>
  );
}
