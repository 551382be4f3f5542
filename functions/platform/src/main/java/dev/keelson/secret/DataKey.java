package dev.keelson.secret;

import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.Table;

/**
 * The key that secrets are sealed with. It is kept in the table, sealed with the installation's own
 * key, so moving to another installation takes sealing one item anew.
 */
public final class DataKey {
  public static final Key KEY = new Key("installation", "key");

  private static final String OWNER = "data key";

  private DataKey() {}

  /**
   * Returns the data key, and creates it if there is none. Throws if another installation key
   * sealed it.
   */
  public static String of(Table table, String installationKey) {
    if (table.get(KEY).isEmpty()) {
      table.put(item(SecureTokens.token(), installationKey), Expect.ABSENT);
    }
    return open(table.get(KEY).orElseThrow().as(String.class), installationKey);
  }

  public static Item item(String dataKey, String installationKey) {
    return Item.of(KEY, 1, seal(dataKey, installationKey));
  }

  public static String seal(String dataKey, String with) {
    return new Vault(() -> with).seal(dataKey, OWNER);
  }

  public static String open(String sealed, String with) {
    return new Vault(() -> with).open(sealed, OWNER);
  }
}
