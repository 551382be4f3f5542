package dev.keelson.backtest;

import dev.keelson.call.CallSource;
import dev.keelson.market.Interval;
import dev.keelson.market.Resampler;
import dev.keelson.message.ChatExport;
import dev.keelson.message.Listener;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Findings;
import dev.keelson.schema.InvalidDocument;
import dev.keelson.step.CandleFields;
import dev.keelson.strategy.Config;
import dev.keelson.strategy.SymbolRules;
import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Times;
import dev.keelson.tool.CurfewTool;
import dev.keelson.tool.CustomTool;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks that a config can be backtested on the candles and messages at hand. */
public final class Requirements {
  private Requirements() {}

  /** Refuses a config whose decisions depend on a server's answers, and says what to do. */
  public static Config withoutCustomTools(Config config, String advice) {
    refuse(
        config.findings().notes(CustomTool.Use.class).stream()
            .map(note -> fault(note, "a custom tool cannot be backtested; " + advice)));
    return config;
  }

  /**
   * Refuses a config with a matcher unless there is a chat export that one of its matchers listens
   * to.
   */
  public static Config withMessages(Config config, @Nullable ChatExport chat) {
    refuse(
        config.findings().notes(Listener.class).stream()
            .filter(note -> chat == null)
            .map(
                note ->
                    fault(
                        note,
                        note.fact().channels().get(0).isTelegram()
                            ? "a "
                                + matcherName(config)
                                + " needs a chat export; give one with --telegram-export"
                            : "a "
                                + (config.callSources().isEmpty()
                                    ? "signal-matcher"
                                    : "matcher of a signal URL")
                                + " cannot be backtested, since past signals are not on record")));
    if (chat != null && !config.channels().contains(chat.channel())) {
      throw new BadInput(
          "the export is of the chat "
              + chat.channel().name()
              + ", which no "
              + matcherName(config)
              + " has in its chatrooms");
    }
    return config;
  }

  /** Refuses a config that needs a symbol which the scenario lacks. */
  public static Scenario withItsSymbols(Scenario scenario) {
    SymbolRules.configError(scenario.config(), scenario.lineup())
        .ifPresent(
            error -> {
              throw new BadInput(error);
            });
    return scenario;
  }

  static void checkSymbols(Config config, List<Track> tracks) {
    SymbolRules.listError(config, tracks.stream().map(Track::symbol).toList())
        .ifPresent(
            fault -> {
              throw new BadInput(fault);
            });
  }

  static void checkIntervals(Config config, Interval recorded) {
    config
        .strategies()
        .forEach(
            (name, strategy) ->
                checkInterval("strategy " + Excerpts.quote(name), strategy.interval(), recorded));
    config
        .findings()
        .notes(CandleFields.OwnInterval.class)
        .forEach(
            note ->
                checkInterval(
                    note.place().path().replace(".candle_interval", ""),
                    note.fact().interval(),
                    recorded));
  }

  static List<String> warnings(Scenario scenario) {
    List<String> warnings = new ArrayList<>();
    Interval recorded = scenario.candles().interval();
    scenario
        .config()
        .strategies()
        .forEach(
            (name, strategy) -> {
              if (scenario.symbols().stream().noneMatch(strategy::trades)) {
                warnings.add(
                    "strategy "
                        + Excerpts.quote(name)
                        + " never runs, as none of its symbols has candles here");
              } else if (strategy.period() % recorded.millis() != 0) {
                warnings.add(
                    "strategy %s is also due between the closes of these %s candles; finer ones would run all its cycles"
                        .formatted(Excerpts.quote(name), recorded.spelling()));
              }
            });
    if (scenario.spread().isNone()) {
      warnings.addAll(SpreadUse.warnings(scenario.config().source()));
    }
    warnOfCurfews(scenario, warnings);
    ChatExport chat = scenario.chat();
    if (chat != null) {
      warnOfChat(scenario, chat, warnings);
    }
    return warnings;
  }

  /**
   * Warns if the candles close at other times than an exchange's, since a curfew's schedules may
   * then never match.
   */
  private static void warnOfCurfews(Scenario scenario, List<String> warnings) {
    long close = scenario.tick(scenario.first());
    if (scenario.candles().interval().floor(close) != close
        && !scenario.config().findings().notes(CurfewTool.Due.class).isEmpty()) {
      warnings.add(
          "these candles close at times such as %s, unlike an exchange's; a curfew permits only if its schedules have those times"
              .formatted(Times.format(close)));
    }
  }

  private static void warnOfChat(Scenario scenario, ChatExport chat, List<String> warnings) {
    long end = scenario.end();
    if (chat.messages().stream().noneMatch(message -> message.receivedAt() <= end)) {
      warnings.add("no message of the export falls within the candles");
    }
    if (chat.edited() > 0) {
      warnings.add(
          "messages of the export that were edited later: "
              + chat.edited()
              + "; a live run would have seen their first text");
    }
    for (Findings.Note<Listener> note : scenario.config().findings().notes(Listener.class)) {
      if (!note.fact().channels().contains(chat.channel())) {
        warnings.add(
            note.place().path() + " does not listen to the exported chat, and hears nothing");
      } else if (!chat.messages().isEmpty()
          && chat.messages().stream().noneMatch(note.fact()::wants)) {
        warnings.add(
            "%s.usernames has none of the export's senders; an export has display names, such as %s"
                .formatted(
                    note.place().path(),
                    Excerpts.quote(String.valueOf(chat.messages().get(0).sender()))));
      }
    }
  }

  private static void checkInterval(String owner, Interval wanted, Interval recorded) {
    if (!Resampler.canBuild(wanted, recorded)) {
      throw new BadInput(
          "%s has a candle_interval of %s, which cannot be built from %s candles"
              .formatted(owner, wanted.spelling(), recorded.spelling()));
    }
  }

  private static String matcherName(Config config) {
    return config.callSources().isEmpty() ? "telegram-matcher" : CallSource.MATCHER;
  }

  private static Fault fault(Findings.Note<?> note, String message) {
    return new Fault(note.place().path(), Fault.Code.CONFLICT, message);
  }

  private static void refuse(Stream<Fault> faults) {
    List<Fault> all = faults.toList();
    if (!all.isEmpty()) {
      throw new InvalidDocument(all);
    }
  }
}
