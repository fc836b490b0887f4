import { t } from "./language";
import { NO_SEAT, viewing } from "./viewing";

/** An instructor's way to another seat. A student has only their own. */
export function SeatPicker({ addressOf }: { addressOf(seat: string): string }) {
  if (!viewing.instructs) return null;
  return (
    <select
      class="replay-seat"
      aria-label={t("Seat")}
      value={viewing.seat}
      onChange={(event) => location.assign(addressOf(event.currentTarget.value))}
    >
      {viewing.mode === "replay" && <option value={NO_SEAT}>{t("The market only")}</option>}
      {viewing.seats.map(([seat, person]) => (
        <option key={seat} value={seat}>
          {person === seat ? seat : `${person} (${seat})`}
        </option>
      ))}
    </select>
  );
}
