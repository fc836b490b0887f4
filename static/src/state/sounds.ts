/** Short tones for what a dealer may be looking away from. None plays unless it is switched on. */

import { effect, untracked } from "@preact/signals";
import type { Desk } from "./desk";
import { featureOf } from "./features";
import { Alerting } from "./price-alerts";
import { settings } from "./settings";

/** Each is its notes in hertz, and how many seconds one lasts. */
const TUNES = {
  fillSound: { notes: [880, 1319], each: 0.07, wave: "sine" },
  rejectionSound: { notes: [220, 165], each: 0.12, wave: "triangle" },
  alertSound: { notes: [1047, 1319, 1568], each: 0.1, wave: "sine" },
  callSound: { notes: [740, 554, 740, 554], each: 0.18, wave: "triangle" },
  newsSound: { notes: [659, 988, 659], each: 0.1, wave: "sine" },
} as const;
const VOLUME = 0.2;

export type Sound = keyof typeof TUNES;

let audio: AudioContext | undefined;
const playingUntil = new Map<Sound, number>();

export function play(sound: Sound): void {
  audio ??= new AudioContext();
  // A browser keeps a page silent until it has been clicked or typed in.
  if (audio.state === "suspended") audio.resume();
  const { notes, each, wave } = TUNES[sound];
  const now = audio.currentTime;
  // A sweep of twenty fills is one sound.
  if (now < (playingUntil.get(sound) ?? 0)) return;
  playingUntil.set(sound, now + notes.length * each);
  for (const [at, frequency] of notes.entries()) {
    const start = now + at * each;
    const tone = new OscillatorNode(audio, { type: wave, frequency });
    const level = new GainNode(audio, { gain: 0 });
    level.gain.setValueAtTime(0, start);
    level.gain.linearRampToValueAtTime(VOLUME, start + 0.005);
    level.gain.exponentialRampToValueAtTime(0.001, start + 2 * each);
    tone.connect(level).connect(audio.destination);
    tone.start(start);
    tone.stop(start + 2 * each);
  }
}

export function listenForSounds(desk: Desk, player = play): void {
  const sound = (name: Sound) => untracked(() => settings.value[name] && player(name));
  let heard = desk.messages.all.peek()[0]?.id ?? 0;
  effect(() => {
    const unheard = desk.messages.all.value.filter(({ id }) => id > heard);
    heard = unheard[0]?.id ?? heard;
    if (unheard.some(({ tone }) => tone === "buy" || tone === "sell")) sound("fillSound");
    if (unheard.some(({ tone, code }) => tone === "danger" && code)) sound("rejectionSound");
  });
  const { fired } = featureOf(desk, Alerting);
  effect(() => {
    if (fired.value) sound("alertSound");
  });
  const calls = new Map<string, string | undefined>();
  effect(() => {
    for (const { account, call } of desk.funds.cleared.value) {
      if (call && calls.has(account) && calls.get(account) !== call.made_at) sound("callSound");
      calls.set(account, call?.made_at);
    }
  });
}
