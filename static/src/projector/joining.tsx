import type { Projection } from "../room/shapes";
import { t } from "./language";
import { page } from "./page";

export function Joining({ shown: { code, connected, students } }: { shown: Projection }) {
  const count = t("%(connected)s of %(students)s connected", { connected, students });
  return (
    <section class="joining" aria-label={t("Join")}>
      <div>
        {code ? (
          <>
            <p>{t("Go to")}</p>
            <b class="address">{page.join}</b>
            <p>{t("and type the code")}</p>
            <b class="code">{code}</b>
          </>
        ) : (
          <>
            <p>{t("Sign in at")}</p>
            <b class="address">{page.join.replace(/\/join\/$/, "")}</b>
          </>
        )}
        <p role="status">{students > 0 && count}</p>
      </div>
      {code && <img src={page.qr} alt={t("A QR code that joins the session")} />}
    </section>
  );
}
