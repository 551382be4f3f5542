package dev.keelson.call;

/** The result of reading a message: a call, an unclear call, or something else. */
public sealed interface Reading permits TradeCall, Reading.Unclear, Reading.Other {

  Reading OTHER = new Other();

  /** A message that seems to propose a trade, but is not safe to act on. */
  record Unclear(String reason) implements Reading {}

  /** A message that proposes no trade: chat, an advert, or an update on an earlier call. */
  record Other() implements Reading {}
}
