package dev.keelson.history;

import dev.keelson.account.AccountEvent;
import dev.keelson.ledger.RunId;
import dev.keelson.market.Symbol;
import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.Range;
import dev.keelson.storage.SortKeys;
import dev.keelson.storage.StorageException;
import dev.keelson.storage.Table;
import dev.keelson.text.Json;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stores the corrections that people have made to runs' accounts, of which no order tells. */
@Singleton
public final class AdjustmentLog {
  private static final Logger LOG = LoggerFactory.getLogger(AdjustmentLog.class);

  /** One correction as it is stored, with the price at which it valued the position. */
  record StoredEntry(long time, Symbol symbol, StoredValues adjustment, BigDecimal price) {
    List<AccountEvent> events() {
      return new Adjustment(adjustment.position(), adjustment.balance(), adjustment.entry())
          .events(symbol, price, time);
    }
  }

  record StoredValues(
      @Nullable BigDecimal position, @Nullable BigDecimal balance, @Nullable BigDecimal entry) {}

  private final Table table;

  AdjustmentLog(Table table) {
    this.table = table;
  }

  /** Stores a correction under the run's version before it, which no other change has. */
  public void add(
      RunId run, long version, Symbol symbol, Adjustment adjustment, BigDecimal price, long time) {
    StoredEntry entry =
        new StoredEntry(
            time,
            symbol,
            new StoredValues(adjustment.position(), adjustment.balance(), adjustment.entry()),
            price);
    try {
      table.put(
          Item.of(new Key(partition(run), SortKeys.number(version)), version, entry),
          Expect.ANYTHING);
    } catch (StorageException e) {
      // The account has changed already, and an audit says when its history does not add up to it.
      LOG.warn("could not store the adjustment {}: {}", Json.write(entry), e.getMessage());
    }
  }

  List<StoredEntry> of(RunId run) {
    return table.query(Range.all(partition(run))).stream()
        .map(item -> item.as(StoredEntry.class))
        .toList();
  }

  private static String partition(RunId run) {
    return "adjustments#" + run;
  }
}
