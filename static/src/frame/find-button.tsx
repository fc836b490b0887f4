import { t } from "../language";
import { Icon } from "../parts/icon";
import { showSearch } from "./keys";

export function FindButton() {
  return (
    <button type="button" class="bar-button find" title={t("Find a contract")} onClick={showSearch}>
      <Icon name="search" />
      <span class="spare">{t("Find a contract")}</span>
    </button>
  );
}
