/** The instructor's choices, which keep out of sight until the pointer moves. */

import { useEffect, useState } from "preact/hooks";
import type { Projection } from "../room/shapes";
import { switchTheme } from "../state/theme";
import { t } from "./language";
import { choices, choose } from "./page";

const SHOWN_MS = 3000;

interface Props {
  shown: Projection | undefined;
  joining: boolean;
  onJoining(shown: boolean): void;
}

export function Toolbar({ shown, joining, onJoining }: Props) {
  const { board, names } = choices.value;
  const [moved, setMoved] = useState(0);
  const [idle, setIdle] = useState(false);
  useEffect(() => {
    const wake = () => setMoved(Math.floor(performance.now() / 500));
    addEventListener("pointermove", wake);
    addEventListener("pointerdown", wake);
  }, []);
  useEffect(() => {
    setIdle(false);
    const timer = setTimeout(() => setIdle(true), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [moved]);
  return (
    <nav aria-label={t("Projector settings")} data-idle={idle || undefined}>
      {shown?.market && (
        <select
          aria-label={t("Symbol")}
          value={shown.market.symbol}
          onChange={(event) => choose({ symbol: event.currentTarget.value })}
        >
          {[...new Set([shown.market.symbol, ...shown.symbols])].sort().map((symbol) => (
            <option key={symbol}>{symbol}</option>
          ))}
        </select>
      )}
      <select
        aria-label={t("Leaderboard")}
        value={board}
        onChange={(event) => choose({ board: event.currentTarget.value })}
      >
        <option value="seats">{t("Rank students")}</option>
        <option value="teams">{t("Rank teams")}</option>
        <option value="hidden">{t("No leaderboard")}</option>
      </select>
      <label>
        <input type="checkbox" checked={!names} onChange={() => choose({ names: !names })} />
        {t("Anonymous")}
      </label>
      {shown?.code && shown.clock.status !== "draft" && (
        <label>
          <input type="checkbox" checked={joining} onChange={() => onJoining(!joining)} />
          {t("Show the QR code")}
        </label>
      )}
      <button type="button" onClick={switchTheme}>
        {t("Light or dark")}
      </button>
      <button type="button" onClick={fillTheScreen}>
        {t("Full screen")}
      </button>
    </nav>
  );
}

function fillTheScreen(): void {
  if (document.fullscreenElement) void document.exitFullscreen();
  else void document.documentElement.requestFullscreen();
}
