import type { FunctionComponent } from "preact";
import { ACCOUNT_PARTS, type AccountPart, accountPart } from "../../frame/navigation";
import { t } from "../../language";
import { useDesk } from "../../parts/desk-context";
import { Segments } from "../../parts/fields";
import { Empty, Panel } from "../../parts/panel";
import type { AccountClearing, Funds } from "../../wire/objects";
import { ComingActions } from "./actions";
import { Deliveries } from "./deliveries";
import { Exercise } from "./exercise";
import { FundsCard } from "./funds";
import { RiskView } from "./risk";

const PARTS: Record<AccountPart, FunctionComponent<AccountClearing & { funds: Funds }>> = {
  funds: FundsCard,
  risk: RiskView,
  exercise: Exercise,
  deliveries: Deliveries,
  actions: ComingActions,
};

/** All that the clearing house knows of the chosen account. */
export function AccountPanel() {
  const desk = useDesk();
  const clearing = desk.clearing.value;
  const funds = clearing?.funds;
  const Shown = PARTS[accountPart.value];
  const counted = (name: string, count?: number) => (count ? `${name} ${count}` : name);
  const tools = (
    <>
      <Segments<AccountPart>
        class="chips"
        label={t("Part of the account")}
        value={accountPart.value}
        values={ACCOUNT_PARTS}
        names={{
          funds: t("Funds"),
          risk: t("Risk"),
          exercise: counted(t("Exercise"), clearing?.options.length),
          deliveries: counted(t("Deliveries"), funds?.deliveries.length),
          actions: t("Corporate actions"),
        }}
        onChange={(part) => {
          accountPart.value = part;
        }}
      />
      <span class="panel-note from-m">{desk.account.value}</span>
    </>
  );
  return (
    <Panel name="account" title={t("Account")} fresh={desk.funds.fresh.value} tools={tools}>
      {clearing && funds ? (
        <Shown key={clearing.account} {...clearing} funds={funds} />
      ) : (
        <Empty title={t("Nothing is being cleared")}>
          {desk.clock.status.value === "ended"
            ? t("This session ended with no fees or margin.")
            : t("Accounts get their funds when the session starts.")}
        </Empty>
      )}
    </Panel>
  );
}
