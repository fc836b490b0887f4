// biome-ignore-all lint/a11y/useSemanticElements: a table can't hold its rows to one exact height
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid has the focus, and names its cell

import { formatLots } from "../../figures/decimal";
import { t } from "../../language";
import { Figure } from "../../parts/figure";
import type { Side } from "../../wire/objects";
import type { Chip } from "./chips";
import type { Depth, Landmarks } from "./market";
import type { Places } from "./use-places";
import type { Cell, Column } from "./view";
import { aboutChip, brief, noteOn } from "./words";

/** What all the rows on screen are drawn from. */
export interface Scene {
  id: string;
  depth: Record<Side, Depth>;
  best: Record<Side, number | null>;
  largest: number;
  mostTraded: number;
  implied: { word: string; mark: string };
  landmarks: Landmarks;
  lastQuantity: number;
  indicativeVolume: number;
  chips: Chip[];
  places: Places;
  cursor: Cell | null;
  refused: Cell | undefined;
}

interface Props {
  scene: Scene;
  row: number;
  price: string;
  traded: number;
}

export function Row({ scene, row, price, traded }: Props) {
  const { landmarks, best } = scene;
  const cell = (column: Column) => {
    const is = (other?: Cell | null) =>
      (other?.row === row && other.column === column) || undefined;
    return {
      role: "gridcell" as const,
      id: is(scene.cursor) && cellId(scene.id, { row, column }),
      "data-column": column,
      "data-cursor": is(scene.cursor),
      "data-refused": is(scene.refused),
    };
  };
  const own = (side: Side) =>
    scene.chips
      .filter((chip) => chip.row === row && chip.side === side)
      .map((chip) => <OwnChip key={chip.key} chip={chip} places={scene.places} />);
  const depth = (side: Side, column: Column) => {
    const { rungs, knows } = scene.depth[side];
    const { quantity = 0, implied = 0 } = rungs.get(row) ?? {};
    const firstUnknown = !knows(row) && knows(side === "buy" ? row + 1 : row - 1);
    return (
      <div
        {...cell(column)}
        class="ladder-depth"
        data-side={side}
        data-unknown={!knows(row) || undefined}
        title={knows(row) ? undefined : t("Unknown: beyond the levels that the market publishes")}
        style={{ "--share": share(quantity, scene.largest) }}
      >
        {quantity > 0 && <Figure value={brief(quantity)} />}
        {implied > 0 && <span class="implied">{`${brief(implied)}${scene.implied.mark}`}</span>}
        {firstUnknown && !quantity && <span class="faint">?</span>}
      </div>
    );
  };
  const at = (landmark: number | null) => landmark === row || undefined;
  return (
    <div
      role="row"
      class="ladder-row"
      data-row={row}
      data-price={price}
      data-beyond={beyond(row, landmarks)}
      data-edge={edge(row, landmarks)}
    >
      <div {...cell("buys")} class="ladder-own">
        {own("buy")}
      </div>
      {depth("buy", "bids")}
      <div
        {...cell("price")}
        role="rowheader"
        class="ladder-price"
        data-side={at(best.buy) ? "buy" : at(best.sell) && "sell"}
        data-last={at(landmarks.last)}
        data-indicative={at(landmarks.indicative)}
        data-average={at(landmarks.average)}
      >
        {price}
      </div>
      {depth("sell", "offers")}
      <div {...cell("sells")} class="ladder-own">
        {own("sell")}
      </div>
      <div
        {...cell("volume")}
        class="ladder-volume"
        style={{ "--share": share(traded, scene.mostTraded) }}
      >
        <Tags scene={scene} row={row} />
        {traded > 0 && <span class="ladder-traded">{brief(traded)}</span>}
      </div>
    </div>
  );
}

export function cellId(grid: string, { row, column }: Cell): string {
  return `${grid}-${column}${row}`;
}

function OwnChip({ chip, places }: { chip: Chip; places: Places }) {
  const [lots, note] = [brief(chip.lots), noteOn(chip, places)];
  return (
    <span
      class="ladder-chip"
      title={aboutChip(chip, places)}
      data-chip={chip.key}
      data-side={chip.side}
      data-kind={chip.kind}
      data-broker={chip.broker || undefined}
      data-state={chip.state}
      data-long={lots.length + note.length > 7 || undefined}
    >
      {lots} <small>{note}</small>
    </span>
  );
}

function Tags({ scene, row }: Pick<Props, "scene" | "row">) {
  const { last, high, low, average, indicative, ...bounds } = scene.landmarks;
  const tags: [kind: string, text: string, meaning: string][] = [];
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
  if (tags.length === 0) return null;
  return (
    <span class="ladder-tags" title={tags.map(([, , meaning]) => meaning).join("\n")}>
      {tags.map(([kind, text]) => (
        <span key={kind} data-tag={kind}>
          {text}
        </span>
      ))}
    </span>
  );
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

function share(quantity: number, most: number): string {
  return `${Math.ceil((100 * quantity) / most)}%`;
}
