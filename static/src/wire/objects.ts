/** The objects on the wire, by the names that the API's schema gives them. */

import type { components } from "./schema";

type Schemas = components["schemas"];

export type Book = Schemas["Book"];
export type Clock = Schemas["Clock"];
export type Fill = Schemas["Fill"];
export type Instrument = Schemas["Instrument"];
export type Level = Schemas["Level"];
export type Order = Schemas["Order"];
export type Position = Schemas["Position"];
export type Session = Schemas["Session"];
export type Trade = Schemas["Trade"];

export type OrderStatus = Order["status"];
export type OrderType = Order["type"];
export type Phase = Instrument["phase"];
export type Side = Order["side"];
export type Validity = Order["validity"];
