import { read, readAll, write } from "./http.ts";

export interface Exchange {
  id: string;
  name: string;
  scheme: { type: string; key?: string; secret?: string; url?: string };
}

export interface KeyCheck {
  ok: boolean;
  symbol: string;
  fee: string;
  clock_skew_ms: number;
  rights: { name: string; ok: boolean; error: string | null }[];
  warnings: string[];
}

/** The secret is the private key, encrypted so that only this installation can read it. */
export interface KeyPair {
  public_key: string;
  secret: string;
}

export function makeKeyPair(): Promise<KeyPair> {
  return write("POST", "/exchange/key-pairs");
}

export function checkKey(id: string): Promise<KeyCheck> {
  return write("POST", `/exchange/configs/${id}/check`);
}

export function readExchanges(): Promise<Exchange[]> {
  return readAll("/exchange/configs", "configs");
}

export async function readExchangeTypes(): Promise<string[]> {
  const steps =
    "paths /exchange/configs post requestBody content application/json schema properties scheme properties type enum";
  const types = steps
    .split(" ")
    .reduce(
      (node, step) => (node as Record<string, unknown> | undefined)?.[step],
      await read<unknown>("/openapi.json"),
    );
  if (!Array.isArray(types)) {
    throw new Error("/openapi.json lists no exchange types.");
  }
  return types;
}
