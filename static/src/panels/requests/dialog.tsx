import { Modal } from "../../parts/modal";
import type { Fill } from "../../wire/objects";
import { DealForm } from "./deal-form";
import { ErrorForm } from "./error-form";
import { closeForm, FormNote } from "./form";
import { t } from "./language";

interface Props {
  form: { fill: Fill } | { deal: string };
  /** In a replay or on a watched screen. */
  readOnly: boolean;
}

export function RequestDialog({ form, readOnly }: Props) {
  const title = "fill" in form ? t("Report an error") : t("Off-market trade");
  return (
    <Modal class="request-form" label={title} onClose={closeForm}>
      {readOnly ? (
        <FormNote title={title}>
          <p role="status">{t("Nothing can be sent")}</p>
        </FormNote>
      ) : "fill" in form ? (
        <ErrorForm title={title} fill={form.fill} />
      ) : (
        <DealForm title={title} symbol={form.deal} />
      )}
    </Modal>
  );
}
