import { useDesk } from "../parts/desk-context";
import { Icon, IconButton } from "../parts/icon";
import { switchTheme } from "../state/theme";
import type { LineStatus } from "../wire/connection";
import { IndexTicker } from "./index-ticker";
import { showHelp } from "./keys";
import { MarketTime } from "./market-time";
import type { Page } from "./page";

const LINE: Record<LineStatus, string> = {
  connecting: "Connecting",
  live: "Live",
  reconnecting: "Reconnecting",
  "signed-out": "Signed out",
  "not-enrolled": "Disconnected",
  "too-many": "Disconnected",
};

export function Header({ page }: { page: Page }) {
  const status = useDesk().connection.status.value;
  return (
    <header class="header">
      <div class="header-name">
        <a class="brand" href={page.home} aria-label="Lantai: all sessions">
          <img src={page.logo} alt="" width="24" height="24" />
          <span>Lantai</span>
        </a>
        <h1 title={page.name}>{page.name}</h1>
        <IndexTicker />
      </div>
      <MarketTime />
      <div class="header-tools">
        <span class="line" data-status={status} role="status" aria-label="Connection">
          {LINE[status]}
        </span>
        <span class="user" title={page.user}>
          {page.user}
        </span>
        {page.admin && (
          <a class="icon-button" href={page.admin} aria-label="Manage" title="Manage the session">
            <Icon name="manage" />
          </a>
        )}
        <IconButton icon="theme" label="Switch theme" onClick={switchTheme} />
        <IconButton icon="help" label="Help" onClick={showHelp} />
        <form method="post" action={page.signOut}>
          <input type="hidden" name="csrfmiddlewaretoken" value={page.csrf} />
          <IconButton icon="leave" label="Sign out" type="submit" />
        </form>
      </div>
    </header>
  );
}
