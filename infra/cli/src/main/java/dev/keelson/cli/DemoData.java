package dev.keelson.cli;

import dev.keelson.call.ChatCalls;
import dev.keelson.market.Candles;
import dev.keelson.market.DemoMarket;
import dev.keelson.market.Interval;
import dev.keelson.market.Symbol;
import dev.keelson.message.ChatExport;
import dev.keelson.message.Message;
import dev.keelson.message.Post;
import dev.keelson.serve.DemoChannel;
import dev.keelson.step.CandleFields;
import dev.keelson.strategy.Config;
import dev.keelson.text.BadInput;
import dev.keelson.text.Times;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The candles and messages that {@code --candles demo} stands for. The period is fixed, so the same
 * command always gives the same result.
 */
final class DemoData {
  private static final String NAME = "demo";
  private static final long END = Times.parse("2026-01-01T00:00:00Z");
  private static final long HOURLY_START = Times.parse("2025-01-01T00:00:00Z");

  /** Finer candles cover a shorter period, so that making them takes about a second. */
  private static final long FINE_START = Times.parse("2025-10-01T00:00:00Z");

  private static final int DAYS_AFTER_LAST_MESSAGE = 14;
  private static final int MAX_CANDLES = 5_000_000;

  /**
   * The intervals of made-up candles, the coarsest first. Every interval of a config can be built
   * from the last one.
   */
  private static final List<Interval> INTERVALS = List.of(Interval.H1, Interval.M5, Interval.M1);

  private final Config config;
  private final @Nullable ChatExport export;
  private final Interval interval;
  private final List<Symbol> symbols;

  /**
   * @param chosen the value of {@code --symbol}
   * @param export the user's own messages, which the candles then cover
   */
  DemoData(Config config, @Nullable Symbol chosen, @Nullable ChatExport export) {
    this.config = config;
    this.export = export;
    interval = intervalFor(config);
    symbols = chosen == null ? symbolsFor(config, export) : List.of(chosen);
  }

  /** Whether {@code --candles} asks for the made-up market. A file of that name wins. */
  static boolean isAskedFor(List<String> candleOptions) {
    return candleOptions.equals(List.of(NAME)) && !Files.exists(Path.of(NAME));
  }

  CandleSource source() {
    return makesUpCalls() ? CandleSource.MADE_UP_WITH_CALLS : CandleSource.MADE_UP;
  }

  /** The user's export, or else a made-up channel if the config follows calls. */
  @Nullable ChatExport chat() {
    if (!makesUpCalls()) {
      return export;
    }
    List<Message> messages = new ArrayList<>();
    for (long time = start(); time < END; time += Interval.H1.millis()) {
      Optional<String> call = DemoChannel.callAt(time, symbols);
      if (call.isPresent()) {
        Post post = new Post(messages.size() + 1, "", null, null, false);
        messages.add(
            new Message("demo " + post.number(), time, time, null, call.get(), null, post));
      }
    }
    return new ChatExport(
        config.callSources().values().iterator().next().listener().channels().get(0), messages, 0);
  }

  Map<Symbol, Candles> candles() {
    long end = end();
    long count = (end - start()) / interval.millis();
    if (count * symbols.size() > MAX_CANDLES) {
      throw new BadInput(
          "--candles demo makes at most %d candles, and this needs %d; use fewer symbols, a coarser candle_interval or a shorter export"
              .formatted(MAX_CANDLES, count * symbols.size()));
    }
    Map<Symbol, Candles> candles = new LinkedHashMap<>();
    symbols.forEach(
        symbol -> candles.put(symbol, new DemoMarket(symbol).candles(interval, end, (int) count)));
    return candles;
  }

  private boolean makesUpCalls() {
    return export == null && !config.callSources().isEmpty();
  }

  private long start() {
    if (export == null || export.messages().isEmpty()) {
      return interval == Interval.H1 ? HOURLY_START : FINE_START;
    }
    return Interval.D1.floor(export.messages().get(0).receivedAt()) - Times.DAY;
  }

  private long end() {
    if (export == null || export.messages().isEmpty()) {
      return END;
    }
    long last = export.messages().get(export.messages().size() - 1).receivedAt();
    return Interval.D1.floor(last) + (DAYS_AFTER_LAST_MESSAGE + 1) * Times.DAY;
  }

  /** The coarsest interval from which all the config's candles and cycles can be built. */
  private static Interval intervalFor(Config config) {
    List<Long> periods =
        Stream.concat(
                config.strategies().values().stream()
                    .flatMap(each -> Stream.of(each.interval().millis(), each.period())),
                config.findings().notes(CandleFields.OwnInterval.class).stream()
                    .map(note -> note.fact().interval().millis()))
            .toList();
    return INTERVALS.stream()
        .filter(fine -> periods.stream().allMatch(period -> period % fine.millis() == 0))
        .findFirst()
        .orElseThrow();
  }

  /** The config's own symbols. Under a wildcard, the markets that the calls name. */
  private static List<Symbol> symbolsFor(Config config, @Nullable ChatExport export) {
    if (config.symbols().isEmpty()) {
      return List.of(Example.SYMBOL);
    }
    Symbol first = config.symbols().get(0);
    if (!first.isAny()) {
      return config.symbols();
    }
    if (export == null) {
      return DemoChannel.markets(first.quote());
    }
    List<Symbol> called =
        ChatCalls.in(export, first.quote()).calls().stream()
            .map(call -> call.reading().symbol())
            .filter(first::covers)
            .distinct()
            .sorted(Comparator.comparing(Symbol::toString))
            .toList();
    if (called.isEmpty()) {
      throw new BadInput(
          "the export has no call for " + first + "; \"keelson calls\" shows how it is read");
    }
    return called;
  }
}
