package dev.keelson.account;

import dev.keelson.text.Spelled;

/** Whether a position gains from a rise or from a fall. */
public enum PositionSide implements Spelled {
  LONG,
  SHORT
}
