package dev.keelson.kraken;

import dev.keelson.client.Backoffs.RequestKind;

/**
 * Kraken's private methods, each with its cost on the key's rate counter and the permission that it
 * needs.
 */
enum KrakenMethod {
  BALANCES("BalanceEx", 1, "Query funds"),
  FEES("TradeVolume", 1, "Query funds"),
  OPEN_ORDERS("OpenOrders", 1, "Query open orders & trades"),
  CLOSED_ORDERS("ClosedOrders", 1, "Query closed orders & trades"),
  ORDERS("QueryOrders", 1, "Query closed orders & trades"),
  TRADES("TradesHistory", 2, "Query closed orders & trades"),
  KEY_INFO("GetApiKeyInfo", 1, "Query funds"),
  ADD("AddOrder", 0, "Create & modify orders"),
  AMEND("AmendOrder", 1, "Create & modify orders"),
  CANCEL("CancelOrder", 0, "Cancel & close orders");

  final String path;
  final int cost;
  final String permission;

  KrakenMethod(String path, int cost, String permission) {
    this.path = path;
    this.cost = cost;
    this.permission = permission;
  }

  /** Returns the limit that the call counts towards. An amend shares the counter of the queries. */
  RequestKind kind() {
    return cost > 0 ? RequestKind.QUERY : this == CANCEL ? RequestKind.CANCEL : RequestKind.ORDER;
  }
}
