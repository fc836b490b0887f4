/** What the instructor's API gives and takes, by the names in its schema. */

import type { components } from "../wire/schema";

type Schemas = components["schemas"];

export type Cue = Schemas["RoomCue"];
export type Flag = Schemas["ConductFlag"];
export type NamedBook = Schemas["NamedBook"];
export type NamedOrder = Schemas["NamedOrder"];
export type PricePath = Schemas["RoomPrices"];
export type Projection = Schemas["Projection"];
export type Room = Schemas["Room"];
export type Seat = Schemas["RoomSeat"];
export type Timeline = Schemas["RoomTimeline"];

export interface Page<Row> {
  results: Row[];
  next: string | null;
}
