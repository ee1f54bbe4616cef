// Each of these must fail to compile. If one does not, its type has become too loose to help.
import type { components } from "./shelfsync.js";

type Schemas = components["schemas"];

// @ts-expect-error A new product needs a price.
export const unpriced: Schemas["ProductBody"] = { name: "Poster" };

// @ts-expect-error There is no such field.
export const misspelt: Schemas["ProductBody"] = { name: "Poster", price: "15.00", curency: "eur" };

// @ts-expect-error There is no such interval.
export const hourly: Schemas["PriceBody"] = { price: "15.00", billing_interval: "hour" };

export function wrongData(change: Schemas["AnyChange"]) {
  // @ts-expect-error Only an order has an amount.
  return change.type === "access.granted" && change.data.amount_minor;
}
