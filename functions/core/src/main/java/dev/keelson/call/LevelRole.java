package dev.keelson.call;

import dev.keelson.text.Spelled;

/** The role of a price level in a call. */
enum LevelRole implements Spelled {
  ENTRY,
  TARGET,
  STOP
}
