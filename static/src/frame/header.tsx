import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import { Icon, IconButton } from "../parts/icon";
import { switchTheme } from "../state/theme";
import type { LineStatus } from "../wire/connection";
import { lens } from "../wire/lens";
import { Glyph } from "./glyph";
import { IndexTicker } from "./index-ticker";
import { showHelp, showPalette, showSettings } from "./keys";
import { LanguageSwitch } from "./language-switch";
import { LessonButton } from "./lesson-dialog";
import { MarketTime } from "./market-time";
import type { Page } from "./page";

const LINE: Record<LineStatus, string> = {
  connecting: t("Connecting"),
  live: t("Live"),
  reconnecting: t("Reconnecting"),
  "signed-out": t("Signed out"),
  "not-enrolled": t("Disconnected"),
  "too-many": t("Disconnected"),
};

export function Header({ page }: { page: Page }) {
  const { connection, session } = useDesk();
  const status = connection.status.value;
  const hasDesk = Boolean(session.value?.operates || session.value?.risk_for?.length);
  return (
    <header class="header">
      <div class="header-name">
        <a class="brand" href={page.home} aria-label={t("Lantai: all sessions")}>
          <img src={page.logo} alt="" width="24" height="24" />
          <span>Lantai</span>
        </a>
        <h1 title={page.name}>{page.name}</h1>
        <LessonButton />
        <IndexTicker />
      </div>
      <MarketTime />
      <div class="header-tools">
        <span class="line" data-status={status} role="status" aria-label={t("Connection")}>
          {(status === "live" && lens.name) || LINE[status]}
        </span>
        <span class="user" title={page.user}>
          {page.user}
        </span>
        {hasDesk && (
          <a
            class="icon-button"
            href={`/s/${page.slug}/desk/`}
            target="_blank"
            rel="noopener"
            aria-label={t("Desk")}
            title={t("The desk of the operator and risk officers")}
          >
            <Glyph name="desk" />
          </a>
        )}
        {page.admin && (
          <a
            class="icon-button"
            href={page.admin}
            aria-label={t("Manage")}
            title={t("Manage the session")}
          >
            <Icon name="manage" />
          </a>
        )}
        <Tool glyph="commands" label={t("Commands")} onClick={showPalette} />
        <Tool glyph="keys" label={t("Keys and safety")} onClick={showSettings} />
        <a
          class="icon-button rulebook-link"
          href={page.docs}
          target="_blank"
          rel="noopener"
          aria-label={t("Rulebook")}
          title={t("Rulebook")}
        >
          <Glyph name="book" />
        </a>
        <LanguageSwitch />
        <IconButton icon="theme" label={t("Switch theme")} onClick={switchTheme} />
        <IconButton icon="help" label={t("Help")} onClick={showHelp} />
        <form method="post" action={page.signOut}>
          <input type="hidden" name="csrfmiddlewaretoken" value={page.csrf} />
          <IconButton icon="leave" label={t("Sign out")} type="submit" />
        </form>
      </div>
    </header>
  );
}

function Tool({
  glyph,
  label,
  onClick,
}: {
  glyph: "commands" | "keys";
  label: string;
  onClick(): void;
}) {
  return (
    <button type="button" class="icon-button" aria-label={label} title={label} onClick={onClick}>
      <Glyph name={glyph} />
    </button>
  );
}
