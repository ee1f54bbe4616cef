// Calls that a platform makes, typed from /openapi.json. `.ci/typescript` compiles this file.
import createClient from "openapi-fetch";
import type { components, paths, webhooks } from "./shelfsync.js";

type Product = components["schemas"]["ProductView"];
type Change = webhooks["change"]["post"]["requestBody"]["content"]["application/json"];
type Shop = ReturnType<typeof shopOf>;

/** The admin key, acting for one creator. It belongs on your server. */
export function shopOf(baseUrl: string, adminKey: string, creatorId: string) {
  const headers = { "X-API-Key": adminKey, "X-Creator-Id": creatorId };
  return createClient<paths>({ baseUrl, headers });
}

export async function addMembership(shop: Shop): Promise<Product> {
  const { data, error } = await shop.POST("/api/products", {
    body: {
      name: "Studio Membership",
      product_type: "subscription",
      prices: [
        { price: "12.50", billing_interval: "month" },
        { price: "120.00", billing_interval: "year" },
      ],
    },
  });
  if (error) throw new Error(error.error.details.fields?.["name"] ?? error.message);
  return data;
}

export async function storefront(shop: Shop, cursor?: string): Promise<Product[]> {
  const { data, error } = await shop.GET("/api/products", {
    params: { query: { status: "active", display_on_storefront: true, cursor } },
  });
  if (error) throw new Error(error.message);
  return data.next_cursor ? [...data.data, ...(await storefront(shop, data.next_cursor))] : data.data;
}

export async function checkoutUrl(shop: Shop, productId: string, userId: string): Promise<string> {
  const { data, error } = await shop.POST("/api/products/{product_id}/checkout", {
    params: { path: { product_id: productId }, header: { "Idempotency-Key": crypto.randomUUID() } },
    body: { customer_reference: userId, success_url: "https://example.com/thanks" },
  });
  if (error) throw new Error(error.message);
  return data.url;
}

export async function receipts(shop: Shop, userId: string): Promise<[number, string][]> {
  const { data, error } = await shop.GET("/api/orders", {
    params: { query: { customer_reference: userId, status: "paid" } },
  });
  if (error) throw new Error(error.message);
  return data.data.map((order) => [order.amount_minor - order.refunded_minor, order.currency]);
}

export async function mayUse(shop: Shop, userId: string, productId: string): Promise<boolean> {
  const { data, error } = await shop.GET("/api/customers/{reference}/access", {
    params: { path: { reference: userId } },
  });
  if (error) throw new Error(error.message);
  return data.data.some((access) => access.product_id === productId);
}

export async function euroCentsInMarch(shop: Shop): Promise<number> {
  const { data, error } = await shop.GET("/api/stats/sales", {
    params: { query: { from: "2026-03-01", to: "2026-03-31" } },
  });
  if (error) throw new Error(error.message);
  return data.currencies["eur"]?.gross_minor ?? 0;
}

/** A change's `type` decides what its `data` is, in a webhook as in the feed. */
export function buyerOf(change: Change): string | null {
  switch (change.type) {
    case "access.granted":
    case "access.revoked":
    case "order.paid":
      return change.data.customer_reference;
    default:
      return null;
  }
}

/** Returns the cursor to poll with next time. */
export async function poll(shop: Shop, handle: (change: Change) => void, cursor?: string): Promise<string> {
  const { data, error } = await shop.GET("/api/changes", { params: { query: { cursor } } });
  if (error) throw new Error(error.message);
  data.data.forEach(handle);
  return data.next_cursor;
}
