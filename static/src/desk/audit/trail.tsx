/** Who did what, when and why. */

import { useState } from "preact/hooks";
import { dayAndMonth, timeOfDay } from "../../figures/time";
import { t } from "../language";
import { line } from "../line";
import { API, page } from "../page";
import { Empty, Field, Headings, left, Part, Refusal, Scroll } from "../parts";
import { say, wordsOf } from "../sending";
import type { AuditRecord } from "../shapes";
import { save } from "./saving";
import { useSearch } from "./use-search";

const KINDS: Record<AuditRecord["kind"], string> = {
  request: t("Request"),
  intervention: t("Intervention"),
  session: t("Session"),
  clearing: t("Clearing"),
  account: t("Account"),
  role: t("Role"),
  lesson: t("Lesson"),
  order: t("Order"),
};
const OFFERED = page.kinds.split(" ");
const FILES = { csv: "CSV", xlsx: "Excel" };

export function AuditTrail() {
  const [search, setSearch] = useState({ query: "" });
  const { results, next, searching, refusal, more } = useSearch(search);
  // So that a date's picker opens on the market's day, which may be years from the real one.
  const tonight = `${line.clock.today.value}T23:59`;
  const submit = (event: Event & { currentTarget: HTMLFormElement }) => {
    event.preventDefault();
    const given = [...new FormData(event.currentTarget)].map(([name, value]) => [
      name,
      // A browser leaves out seconds that are zero.
      `${value}`.trim().replace(/^(\d{4}-\d\d-\d\dT\d\d:\d\d)$/, "$1:00"),
    ]);
    setSearch({ query: `${new URLSearchParams(given.filter(([, value]) => value))}` });
  };
  const tools = Object.entries(FILES).map(([ending, name]) => (
    <button
      key={ending}
      type="button"
      class="quiet"
      onClick={() =>
        save(`${API}audit/${ending}/?${search.query}`, `${page.slug}-audit.${ending}`).catch(
          (error) => say(wordsOf(error), true),
        )
      }
    >
      {t("Export %(name)s", { name })}
    </button>
  ));
  return (
    <Part title={t("Audit trail")} class="desk-audit" tools={tools}>
      <form class="desk-filters" aria-label={t("Filters")} onSubmit={submit}>
        <Field label={t("Words")} name="text" type="search" maxLength={200} />
        <Field label={t("Person")} name="person" maxLength={160} />
        <Field label={t("Account")} name="account" maxLength={160} />
        <Field label={t("Contract")} name="symbol" maxLength={64} />
        <label class="desk-field">
          <span>{t("Kind")}</span>
          <select name="kind" onChange={(event) => event.currentTarget.form?.requestSubmit()}>
            <option value="">{t("Any")}</option>
            {Object.entries(KINDS)
              .filter(([kind]) => OFFERED.includes(kind))
              .map(([kind, name]) => (
                <option key={kind} value={kind}>
                  {name}
                </option>
              ))}
          </select>
        </label>
        <Field label={t("From (market time)")} name="since" type="datetime-local" max={tonight} />
        <Field label={t("To")} name="until" type="datetime-local" max={tonight} />
        {OFFERED.includes("order") && (
          <label class="desk-tick">
            <input
              type="checkbox"
              name="orders"
              value="true"
              onChange={(event) => event.currentTarget.form?.requestSubmit()}
            />
            {t("With orders")}
          </label>
        )}
        <button type="submit" class="action" data-tone="primary">
          {t("Search")}
        </button>
      </form>
      <Scroll label={t("What was done")}>
        {results.length > 0 && (
          <table class="desk-table">
            <Headings
              of={[
                left(t("Market time")),
                left(t("Who")),
                left(t("Kind")),
                left(t("Account")),
                left(t("What")),
                left(t("Why")),
                t("Real time"),
              ]}
            />
            <tbody>
              {results.map((record) => (
                <Row key={record.id} of={record} />
              ))}
            </tbody>
          </table>
        )}
        <Refusal words={refusal} />
        {searching && <Empty title={t("Searching…")} />}
        {!searching && !refusal && results.length === 0 && <Empty title={t("Nothing matches")} />}
        {!searching && next && (
          <button type="button" class="action desk-more" onClick={more}>
            {t("Earlier lines")}
          </button>
        )}
      </Scroll>
    </Part>
  );
}

function Row({ of }: { of: AuditRecord }) {
  const system = of.person.startsWith("lantai:");
  return (
    <tr>
      <td class="text">
        <span class="faint">{dayAndMonth(of.time)}</span> {timeOfDay(of.time)}
      </td>
      <td class={`text ${system ? "faint" : "strong"}`}>
        {system ? t("System: %(part)s", { part: of.person.replace("lantai:", "") }) : of.person}
      </td>
      <td class="text">
        <span class="desk-chip">{KINDS[of.kind]}</span>
      </td>
      <td class="text">{of.accounts.join(", ")}</td>
      <td class="text desk-prose">
        {of.text}{" "}
        {of.refusal && <span class="down">{t("Refused: %(why)s", { why: of.refusal })}</span>}
      </td>
      <td class="text desk-prose muted">{of.reason}</td>
      <td class="faint">
        {dayAndMonth(of.written_at)} {timeOfDay(of.written_at)}
      </td>
    </tr>
  );
}
