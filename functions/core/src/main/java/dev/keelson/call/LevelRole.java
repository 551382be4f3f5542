package dev.keelson.call;

import dev.keelson.text.Spelled;

/** What a level is for. */
enum LevelRole implements Spelled {
  ENTRY,
  TARGET,
  STOP
}
