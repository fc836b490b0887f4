import { amount, shareOf } from "../figures/clearing";
import { decimal } from "../figures/decimal";
import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import { type Fact, Facts } from "../parts/facts";
import { Picker } from "../parts/fields";
import { Figure, Gain, NONE } from "../parts/figure";
import { Gauge } from "../parts/gauge";
import { accountName, isForClients } from "../state/briefing";
import type { Funds } from "../wire/objects";
import { AccountAlert } from "./account-alert";
import { goToAccount } from "./navigation";
import type { Page } from "./page";

/** The chosen account's money, always in view. An alert takes its room, so that no price moves. */
export function AccountBar({ page }: { page: Page }) {
  const desk = useDesk();
  if (desk.watchOnly.value) return null;
  const { account, blotter, chosenAccount } = desk;
  const funds = desk.clearing.value?.funds ?? null;
  const troubled = desk.funds.cleared.value.filter(({ call, stopped }) => call || stopped);
  return (
    <section
      class="account-bar"
      aria-label={t("Funds")}
      data-alert={troubled.length > 0}
      data-clients={
        blotter.accounts.value.some(isForClients) ? isForClients(account.value) : undefined
      }
    >
      <div class="account-figures" data-stale={!desk.funds.fresh.value}>
        {blotter.several.value ? (
          <Picker
            label={t("Trading for")}
            value={account.value ?? ""}
            choices={blotter.accounts.value.map((name) => [name, accountName(name)])}
            onChange={(name) => {
              chosenAccount.value = name;
            }}
          />
        ) : (
          <b class="account-name words">{account.value}</b>
        )}
        <Facts class="bar-facts" facts={figuresOf(funds)} />
        {funds?.checked && <EquityGauge funds={funds} />}
        <span class="account-links">
          <button type="button" class="quiet" onClick={() => goToAccount("funds")}>
            {t("Account")}
          </button>
          <button type="button" class="quiet" onClick={() => goToAccount("risk")}>
            {t("Risk")}
          </button>
          <a class="quiet" href={page.statements} target="_blank" rel="noopener">
            {t("Statements")}
          </a>
        </span>
      </div>
      <div class="account-alerts">
        {troubled.map((each) => (
          <AccountAlert key={each.account} funds={each} />
        ))}
      </div>
    </section>
  );
}

function EquityGauge({ funds }: { funds: Funds }) {
  const [margin, equity] = [decimal(funds.margin), decimal(funds.equity)];
  const [used, all] = [
    shareOf(margin, equity),
    shareOf(margin + decimal(funds.for_orders), equity),
  ];
  const held = (all ?? 0) - (used ?? 0);
  return <Gauge label={t("Equity in use")} used={all === null ? null : used} held={held} />;
}

function figuresOf(funds: Funds | null): Fact[] {
  const figure = (text?: string) => <Figure value={text ? amount(text) : null} calm />;
  const short = funds?.checked && decimal(funds.free) < 0n;
  const free = funds?.checked === false ? t("No credit check") : figure(funds?.free);
  return [
    [t("Cash, RM"), figure(funds?.cash)],
    [t("Day's profit"), funds ? <Gain key="gain" amount={decimal(funds.day_profit)} /> : NONE],
    [t("Equity"), figure(funds?.equity)],
    [t("Margin"), figure(funds?.margin)],
    [t("For orders"), figure(funds?.for_orders)],
    [
      t("Free"),
      <span key="free" class={short ? "down" : ""}>
        {free}
      </span>,
    ],
  ];
}
