import { formatLots } from "../../figures/decimal";
import { hourAndMinute, longDate } from "../../figures/time";
import { t } from "../../language";
import { Facts } from "../../parts/facts";
import { Empty, Panel } from "../../parts/panel";
import { briefing } from "../../state/briefing";
import "./brief.css";

export function Brief() {
  return (
    <Panel name="brief" title={t("Brief")}>
      <BriefText />
    </Panel>
  );
}

/** The server lets no HTML of the author's through. */
export function BriefText() {
  const { role, team, client_accounts, positions = [], ends_at, ...told } = briefing.value;
  const held = positions.map(({ symbol, quantity }) => {
    const values = { symbol, quantity: formatLots(Math.abs(quantity)) };
    return quantity > 0
      ? t("Long %(quantity)s %(symbol)s", values)
      : t("Short %(quantity)s %(symbol)s", values);
  });
  const yours = told.role_brief && (
    <div class="brief-role" dangerouslySetInnerHTML={{ __html: told.role_brief }} />
  );
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <div class="scroll brief" tabIndex={0} data-entry>
      <Facts
        class="brief-facts"
        facts={[
          [t("Your role"), role],
          [t("Team"), team],
          [t("On the leaderboard"), told.alias],
          [t("Team on the leaderboard"), told.team_alias],
          [t("Client account"), client_accounts.join(", ")],
          [t("You start with"), held.join(", ")],
          [t("Ends"), ends_at && `${longDate(ends_at)}, ${hourAndMinute(ends_at)}`],
        ]}
      />
      <div dangerouslySetInnerHTML={{ __html: told.brief ?? "" }} />
      {yours}
      {!(told.brief || yours) && (
        <Empty title={t("This lesson has no brief")}>
          {t("Your instructor will say what to do. Watch News and Tasks.")}
        </Empty>
      )}
    </div>
  );
}
