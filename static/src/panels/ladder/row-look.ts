/** All that one row of a ladder shows, as plain data, so that an unchanged row is not redrawn. */

import { formatLots } from "../../figures/decimal";
import { barLength } from "../../figures/ladder";
import { t } from "../../language";
import type { Side } from "../../wire/objects";
import type { Chip } from "./chips";
import type { Depth, Landmarks } from "./market";
import type { Places } from "./use-places";
import type { Cell } from "./view";
import { aboutChip, brief, noteOn } from "./words";

/** What all the rows on screen are drawn from. */
export interface Scene {
  id: string;
  depth: Record<Side, Depth>;
  best: Record<Side, number | null>;
  largest: number;
  mostTraded: number;
  impliedMark: string;
  landmarks: Landmarks;
  lastQuantity: number;
  indicativeVolume: number;
  chips: Chip[];
  places: Places;
  cursor: Cell | null;
  refused: Cell | undefined;
}

export type Tag = [kind: string, text: string, meaning: string];
export type RowLook = ReturnType<typeof lookOf>;
export type ChipLook = ReturnType<typeof chipLook>;

export function lookOf(scene: Scene, row: number, price: string, traded: number) {
  const { landmarks, best, cursor, refused } = scene;
  const at = (landmark: number | null) => landmark === row || undefined;
  return {
    grid: scene.id,
    row,
    price,
    cursor: cursor?.row === row && cursor.column,
    refused: refused?.row === row && refused.column,
    beyond: beyond(row, landmarks),
    edge: edge(row, landmarks),
    best: at(best.buy) ? "buy" : at(best.sell) && "sell",
    last: at(landmarks.last),
    indicative: at(landmarks.indicative),
    average: at(landmarks.average),
    buy: sideLook(scene, row, "buy"),
    sell: sideLook(scene, row, "sell"),
    tags: tagsOf(scene, row),
    traded,
    tradedShare: barLength(traded, scene.mostTraded),
  };
}

function sideLook(scene: Scene, row: number, side: Side) {
  const { rungs, knows } = scene.depth[side];
  const { quantity = 0, implied = 0 } = rungs.get(row) ?? {};
  return {
    quantity,
    share: barLength(quantity, scene.largest),
    implied: implied > 0 && `${brief(implied)}${scene.impliedMark}`,
    known: knows(row),
    firstUnknown: !knows(row) && knows(side === "buy" ? row + 1 : row - 1),
    chips: scene.chips
      .filter((chip) => chip.row === row && chip.side === side)
      .map((chip) => chipLook(chip, scene.places)),
  };
}

function chipLook(chip: Chip, places: Places) {
  const { key, side, kind, broker, state } = chip;
  const [lots, note, about] = [brief(chip.lots), noteOn(chip, places), aboutChip(chip, places)];
  return { key, side, kind, broker, state, lots, note, about };
}

function tagsOf(scene: Scene, row: number): Tag[] {
  const { last, high, low, average, indicative, ...bounds } = scene.landmarks;
  const tags: Tag[] = [];
  if (row === indicative) {
    const volume = formatLots(scene.indicativeVolume);
    const meaning = t("The indicative price: %(volume)s would trade here", { volume });
    tags.push([
      "indicative",
      t("Ind %(volume)s", { volume: brief(scene.indicativeVolume) }),
      meaning,
    ]);
  }
  if (row === last) {
    const meaning = t("The last trade, of %(quantity)s", { quantity: scene.lastQuantity });
    tags.push(["last", `‹${brief(scene.lastQuantity)}`, meaning]);
  }
  if (row === high) tags.push(["high", t("H"), t("Today's high")]);
  if (row === low) tags.push(["low", t("L"), t("Today's low")]);
  if (row === average) tags.push(["average", t("Avg"), t("Your position's average price")]);
  if (row === bounds.upperLimit || row === bounds.lowerLimit) {
    tags.push(["limit", t("Limit"), t("The daily limit")]);
  } else if (row === bounds.bandHigh || row === bounds.bandLow) {
    tags.push(["band", t("Band"), t("The end of the price band")]);
  }
  return tags;
}

function beyond(row: number, { upperLimit, lowerLimit, bandHigh, bandLow }: Landmarks) {
  if (row > (upperLimit ?? row) || row < (lowerLimit ?? row)) return "limit";
  return row > (bandHigh ?? row) || row < (bandLow ?? row) ? "band" : undefined;
}

function edge(row: number, { upperLimit, lowerLimit, bandHigh, bandLow }: Landmarks) {
  if (row === upperLimit) return "limit-top";
  if (row === lowerLimit) return "limit-bottom";
  if (row === bandHigh) return "band-top";
  return row === bandLow ? "band-bottom" : undefined;
}
