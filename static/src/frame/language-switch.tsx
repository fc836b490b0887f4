/** The choice of language. The server keeps it, and sends the page again in that language. */

import { t } from "../language";
import { addAction } from "../state/actions";
import { openMenu } from "./menu";
import "../styles/terminal/language.css";

const page = document.getElementById("terminal")?.dataset ?? {};
const inMalay = document.documentElement.lang === "ms";

function switchTo(language: "en-gb" | "ms"): void {
  const form = document.createElement("form");
  [form.method, form.action] = ["post", page.language ?? ""];
  const fields = { language, next: location.pathname, csrfmiddlewaretoken: page.csrf };
  for (const [name, value] of Object.entries(fields)) {
    form.append(Object.assign(document.createElement("input"), { type: "hidden", name, value }));
  }
  document.body.appendChild(form).submit();
}

addAction({
  id: "switch-language",
  title: inMalay
    ? t("Language: English")
    : t("Language: Bahasa Melayu (model-translated, not yet reviewed by a native speaker)"),
  group: t("Workspace"),
  key: "F9",
  run: () => switchTo(inMalay ? "en-gb" : "ms"),
});

export function LanguageSwitch() {
  const shown = inMalay ? "BM" : "EN";
  const label = t("Language: %(code)s", { code: shown });
  const choices = [
    { title: "English", checked: !inMalay, run: () => inMalay && switchTo("en-gb") },
    {
      title: "Bahasa Melayu",
      note: t("Model-translated, not yet reviewed by a native speaker"),
      checked: inMalay,
      run: () => inMalay || switchTo("ms"),
    },
  ];
  return (
    <button
      type="button"
      class="icon-button language-switch"
      aria-haspopup="menu"
      aria-label={label}
      title={label}
      onClick={({ currentTarget }) => openMenu(currentTarget, t("Language"), [choices])}
    >
      {shown}
    </button>
  );
}
