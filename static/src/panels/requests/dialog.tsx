import { t } from "../../language";
import { Modal } from "../../parts/modal";
import type { Fill } from "../../wire/objects";
import { DealForm } from "./deal-form";
import { ErrorForm } from "./error-form";
import { closeForm } from "./form";

export function RequestDialog({ form }: { form: { fill: Fill } | { deal: string } }) {
  const title = "fill" in form ? t("Report an error") : t("Off-market trade");
  return (
    <Modal class="request-form" label={title} onClose={closeForm}>
      {"fill" in form ? (
        <ErrorForm title={title} fill={form.fill} />
      ) : (
        <DealForm title={title} symbol={form.deal} />
      )}
    </Modal>
  );
}
