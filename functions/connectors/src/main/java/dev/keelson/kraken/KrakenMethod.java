package dev.keelson.kraken;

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
  ADD("AddOrder", 0, "Create & modify orders"),
  AMEND("AmendOrder", 0, "Create & modify orders"),
  CANCEL("CancelOrder", 0, "Cancel & close orders");

  final String path;
  final int cost;
  final String permission;

  KrakenMethod(String path, int cost, String permission) {
    this.path = path;
    this.cost = cost;
    this.permission = permission;
  }
}
