import { useState } from "preact/hooks";
import { t } from "../language";
import { Segments } from "../parts/fields";
import { IconButton } from "../parts/icon";
import { Modal } from "../parts/modal";
import { unsaved } from "../state/preferences";
import { KeySettings } from "./key-settings";
import { SafetySettings } from "./safety-settings";
import "../styles/terminal/settings.css";

const PARTS = { keys: t("Keys"), safety: t("Warnings and sounds") };

export function Settings({ onClose }: { onClose(): void }) {
  const [part, setPart] = useState<keyof typeof PARTS>("keys");
  return (
    <Modal class="settings" label={t("Settings")} onClose={onClose}>
      <div class="settings-head">
        <h2>{t("Settings")}</h2>
        <Segments<keyof typeof PARTS>
          class="tabs"
          label={t("Kind of setting")}
          value={part}
          values={["keys", "safety"]}
          names={PARTS}
          onChange={setPart}
        />
        <IconButton icon="close" label={t("Close")} onClick={onClose} />
      </div>
      {unsaved.value && (
        <p class="settings-unsaved" role="alert">
          {t("Your last change is not saved yet: %(reason)s", { reason: unsaved.value })}
        </p>
      )}
      {part === "keys" ? <KeySettings /> : <SafetySettings />}
    </Modal>
  );
}
