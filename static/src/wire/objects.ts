/** The objects on the wire, by the names that the API's schema gives them. */

import type { components } from "./schema";

type Schemas = components["schemas"];

export type Auction = Schemas["Auction"];
export type AuctionRow = Schemas["AuctionRow"];
export type AuctionRule = Schemas["AuctionRule"];
export type Book = Schemas["Book"];
export type Chain = Schemas["Chain"];
export type ChainRow = Schemas["ChainRow"];
export type ChainSeries = Schemas["ChainSeries"];
export type Clock = Schemas["Clock"];
export type DutyMonth = Schemas["DutyMonth"];
export type Entry = Schemas["Entry"];
export type Fill = Schemas["Fill"];
export type Hours = Schemas["Hours"];
export type ImpliedLevel = Schemas["ImpliedLevel"];
export type Index = Schemas["Index"];
export type Instrument = Schemas["Instrument"];
export type Leg = Schemas["Leg"];
export type Level = Schemas["Level"];
export type ListedMonth = Schemas["ListedMonth"];
export type ListedSpread = Schemas["ListedSpread"];
export type Matrix = Schemas["Matrix"];
export type Notice = Schemas["Notice"];
export type Order = Schemas["Order"];
export type Overview = Schemas["Overview"];
export type PatternLeg = Schemas["PatternLeg"];
export type Position = Schemas["Position"];
export type Preview = Schemas["Preview"];
export type Product = Schemas["Product"];
export type QuoteRequest = Schemas["QuoteRequest"];
export type Session = Schemas["Session"];
export type SpreadTerms = Schemas["SpreadTerms"];
export type Standing = Schemas["Standing"];
export type StockQuote = Schemas["StockQuote"];
export type StockTerms = Schemas["StockTerms"];
export type Strategy = Schemas["Strategy"];
export type TickBand = Schemas["TickBand"];
export type Top = Schemas["Top"];
export type Trade = Schemas["Trade"];
export type Unpriced = Schemas["Unpriced"];
export type Valuation = Schemas["Valuation"];

export type Cover = Schemas["Cover"];
export type Kind = Instrument["kind"];
export type LimitStage = Product["limit_stage"];
export type OrderStatus = Order["status"];
export type OrderType = Order["type"];
export type Phase = Instrument["phase"];
export type Right = PatternLeg["right"];
export type Side = Order["side"];
export type Validity = Order["validity"];
