import { useState } from "preact/hooks";
import { t } from "../language";
import { Keycaps } from "../parts/keycaps";
import {
  type Action,
  actions,
  bound,
  grouped,
  isChanged,
  keyOf,
  resetKeys,
  setKey,
} from "../state/actions";
import { capsOf, chordOf, hasModifier, isChord, reservedBy } from "../state/chords";

/** The action that is waiting for its new key, and a key of another's that was pressed for it. */
type Listening = { action: Action; clash?: string };

export function KeySettings() {
  const [listening, setListening] = useState<Listening | null>(null);
  const [said, say] = useState("");

  function assign(action: Action, chord: string) {
    const holder = bound.peek().get(chord);
    const names = {
      action: action.title,
      key: capsOf(chord).join("+"),
      other: holder?.title ?? "",
    };
    setKey(action, chord);
    setListening(null);
    if (!chord) say(t("“%(action)s” has no key now.", names));
    else if (holder && holder !== action) {
      say(t("%(key)s is now “%(action)s”, and “%(other)s” has no key.", names));
    } else if (action.trades && !hasModifier(chord)) {
      say(
        t("%(key)s is now “%(action)s”. With no Ctrl or Alt, one stray press will trade.", names),
      );
    } else say(t("%(key)s is now “%(action)s”.", names));
  }

  function hear(event: KeyboardEvent, { action, clash }: Listening) {
    const chord = chordOf(event);
    if (chord === "Tab" || chord === "Shift+Tab") return;
    event.preventDefault();
    event.stopPropagation();
    if (!chord || event.repeat) return;
    const [key, holder] = [capsOf(chord).join("+"), bound.peek().get(chord)];
    if (chord === "Escape") stop();
    else if (chord === "Backspace") assign(action, "");
    else if (chord === action.key && !holder) assign(action, chord);
    else if (reservedBy(chord) === "browser") {
      say(t("%(key)s belongs to the browser. Press another key.", { key }));
    } else if (!isChord(chord)) {
      say(t("%(key)s is needed to work the page. Press another key.", { key }));
    } else if (holder && holder !== action && clash !== chord) {
      setListening({ action, clash: chord });
      const names = { key, other: holder.title };
      say(t("%(key)s is already “%(other)s”. Press it again to take it, or another key.", names));
    } else assign(action, chord);
  }

  function stop() {
    setListening(null);
    say("");
  }

  function row(action: Action) {
    const mine = listening?.action === action ? listening : null;
    const chord = keyOf(action.id);
    const names = { action: action.title };
    const id = `key-${encodeURIComponent(action.id)}`;
    return (
      <li key={action.id} data-changed={isChanged(action)}>
        <span id={`${id}-title`}>{action.title}</span>
        {isChanged(action) && (
          <button
            type="button"
            class="key-reset"
            aria-label={t("Reset the key for %(action)s", names)}
            onClick={(event) => {
              (event.currentTarget.nextElementSibling as HTMLElement).focus();
              assign(action, action.key ?? "");
            }}
          >
            {t("Reset")}
          </button>
        )}
        <button
          type="button"
          class="key-button"
          id={id}
          aria-labelledby={`${id}-title ${id}`}
          aria-pressed={!!mine}
          onClick={(event) => {
            event.currentTarget.focus(); // Safari doesn't, on a click
            setListening({ action });
            say(t("Press the new key for “%(action)s”. Backspace clears it, Esc keeps it.", names));
          }}
          onKeyDown={(event) => mine && hear(event, mine)}
          onBlur={() => mine && stop()}
        >
          {mine ? t("Press a key…") : chord ? <Keycaps chord={chord} /> : t("No key")}
        </button>
      </li>
    );
  }

  return (
    <>
      <div class="settings-body">
        <div class="key-groups">
          {grouped(actions.value).map(([group, members]) => (
            <div key={group}>
              <h3>{group}</h3>
              <ul>{members.map(row)}</ul>
            </div>
          ))}
        </div>
      </div>
      <div class="settings-foot">
        <p role="status" data-clash={!!listening?.clash}>
          {said || t("Choose a key to change it.")}
        </p>
        <button
          type="button"
          class="quiet"
          onClick={() => {
            resetKeys();
            say(t("Every key is back to its usual one."));
          }}
        >
          {t("Reset all keys")}
        </button>
      </div>
    </>
  );
}
