import { RequestForm } from "../panels/requests";
import { echo } from "../state/echo";
import { Confirmation } from "./confirmation";
import { Palette } from "./palette";
import { overlay } from "./screen-actions";
import { Settings } from "./settings";
import "../styles/terminal/keys.css";

/** What the keys and the safety gate put over the screen. */
export function DealingDialogs() {
  const close = () => {
    overlay.value = null;
  };
  return (
    <>
      {overlay.value === "palette" && <Palette onClose={close} />}
      {overlay.value === "settings" && <Settings onClose={close} />}
      <RequestForm />
      <Confirmation />
      <Echo />
    </>
  );
}

function Echo() {
  const sentence = echo.value;
  return (
    <div class="echo" role="status" data-tone={sentence?.tone}>
      {sentence && (
        <>
          <b>{sentence.title}</b> {sentence.detail}
        </>
      )}
    </div>
  );
}
