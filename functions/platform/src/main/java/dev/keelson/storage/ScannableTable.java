package dev.keelson.storage;

import java.util.function.Consumer;

/** A table that can also be read from end to end. Only an export does that, never a function. */
public interface ScannableTable extends Table {
  /** Hands the action every item that has not expired, in no particular order. */
  void forEach(Consumer<Item> action);
}
