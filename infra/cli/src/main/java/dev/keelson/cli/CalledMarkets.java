package dev.keelson.cli;

import static java.util.Objects.requireNonNull;

import dev.keelson.call.CallReader;
import dev.keelson.call.CandleRange;
import dev.keelson.call.ChatCalls;
import dev.keelson.market.Interval;
import dev.keelson.text.BadInput;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a download that takes its markets and days from the calls of an export. */
final class CalledMarkets {
  private static final int MAX_DAYS = 3650;

  @Option(
      names = "--for-calls",
      paramLabel = "FILE",
      description =
          "Instead of --symbol: the markets and days that a Telegram export's calls need.")
  private @Nullable Path export;

  @Option(
      names = "--days",
      paramLabel = "N",
      description = "With --for-calls: how many days after each call (14).")
  private int days = 14;

  @Option(
      names = "--quote",
      paramLabel = "ASSET",
      description = "With --for-calls: the quote asset of the wallet (USDT).")
  private String quote = CallReader.USUAL_QUOTE;

  @Option(
      names = "--time-zone",
      paramLabel = "ZONE",
      description = "With --for-calls: where an export without date_unixtime was made.")
  private @Nullable ZoneId zone;

  boolean isGiven() {
    return export != null;
  }

  List<CandleRange> stretches(Interval interval, long start, long end, Terminal terminal) {
    if (days < 1 || days > MAX_DAYS) {
      throw new BadInput("--days must be from 1 to " + MAX_DAYS);
    }
    String asset = CallReader.quoteAsset(quote);
    ChatCalls found = ChatCalls.in(InputFiles.export(requireNonNull(export), zone), asset);
    List<CandleRange> all =
        CandleRange.forCalls(found, interval, days).stream()
            .flatMap(range -> range.within(start, end).stream())
            .toList();
    all.stream()
        .map(CandleRange::symbol)
        .distinct()
        .filter(symbol -> !symbol.quote().equals(asset))
        .forEach(symbol -> terminal.warning(symbol + " is left out, since --quote is " + asset));
    List<CandleRange> wanted =
        all.stream().filter(each -> each.symbol().quote().equals(asset)).toList();
    if (wanted.isEmpty()) {
      throw new BadInput(
          "--for-calls: no call of "
              + export
              + " needs candles; \"keelson calls\" shows how it is read");
    }
    return wanted;
  }
}
