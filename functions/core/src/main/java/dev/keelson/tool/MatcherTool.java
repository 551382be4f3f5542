package dev.keelson.tool;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.re2j.Pattern;
import dev.keelson.condition.Condition;
import dev.keelson.condition.Conditions;
import dev.keelson.message.Channel;
import dev.keelson.message.Interest;
import dev.keelson.message.Listener;
import dev.keelson.message.Message;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Type;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.step.Binding;
import dev.keelson.step.Cycle;
import dev.keelson.step.Identity;
import dev.keelson.step.PersistentState;
import dev.keelson.step.Plan;
import dev.keelson.step.StepFailure;
import dev.keelson.step.TelegramFields;
import dev.keelson.step.Tool;
import dev.keelson.text.Json;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Counts the new messages that match: those of Telegram chats, or those posted to a signal URL. */
public final class MatcherTool extends Tool {
  /** A signal's name, here and where its URL is made. */
  public static final Type<String> SIGNAL_NAME =
      Types.matching("[\\w .-]{1,100}", "must be 1 to 100 letters, digits, spaces, _, - and .");

  static final Field<List<String>> USERNAMES =
      Field.required(
          "usernames",
          Types.list(
              Types.STRING.check(
                  name -> !Listener.username(name).isEmpty(),
                  Fault.Code.INVALID_VALUE,
                  "cannot be empty"),
              1,
              100),
          "Whose messages count. * stands for anyone.");
  static final Field<String> SIGNAL =
      Field.required("signal", SIGNAL_NAME, "The name of the signal URL.");
  private static final Field<List<MessagePattern>> PATTERNS =
      Field.required(
          "patterns", Types.list(MessagePattern.TYPE, 1, 50), "RE2 patterns, with placeholders.");
  private static final Field<Duration> MAX_AGE =
      Field.optional("max_age", Types.POSITIVE_DURATION, "Pass over messages that are older.");

  static final Shape<Plan<Tool>> TELEGRAM =
      shape(
          "telegram-matcher",
          "Counts the new Telegram messages that match.",
          MatcherTool::inChats,
          TelegramFields.CHATROOMS,
          USERNAMES);
  static final Shape<Plan<Tool>> SIGNALS =
      shape(
          "signal-matcher",
          "Counts the new bodies posted to a signal URL that match.",
          MatcherTool::atSignal,
          SIGNAL);

  private final Listener listener;
  private final List<MessagePattern> patterns;
  private final long maxAge;
  private final Condition condition;
  private ArrayNode matches = Json.array();
  private Map<String, String> captures = Map.of();

  private MatcherTool(Identity identity, Listener listener, Values values, Binding binding) {
    super(identity);
    this.listener = listener;
    patterns = values.get(PATTERNS);
    maxAge = values.find(MAX_AGE).map(Duration::toMillis).orElse(Long.MAX_VALUE);
    condition = values.get(Conditions.CONSTANT_ONLY).bind(binding);
  }

  private static Shape<Plan<Tool>> shape(
      String type, String description, Function<Values, Listener> listener, Field<?>... own) {
    return Tools.FAMILY
        .shape(
            type,
            description,
            Stream.concat(
                    Stream.of(own),
                    Stream.<Field<?>>of(PATTERNS, MAX_AGE, Conditions.CONSTANT_ONLY))
                .toList(),
            (identity, values, binding) ->
                new MatcherTool(identity, listener.apply(values), values, binding))
        .rule(values -> note(listener.apply(values), values));
  }

  private static void note(Listener listener, Values values) {
    List<MessagePattern> patterns = values.find(PATTERNS).orElse(List.of());
    values.at().note(listener);
    values
        .at()
        .note(
            new Interest(
                listener,
                message ->
                    patterns.stream().anyMatch(pattern -> pattern.mayMatch(message.text()))));
    values
        .at()
        .note(
            new PersistentState(
                PersistentState.Kind.BOOKMARK,
                List.of(
                    listener,
                    patterns.stream().map(pattern -> pattern.checked().pattern()).toList())));
  }

  static Listener inChats(Values values) {
    return new Listener(
        values.find(TelegramFields.CHATROOMS).orElse(List.of()).stream()
            .distinct()
            .map(Channel::telegram)
            .toList(),
        values.find(USERNAMES).orElse(List.of()).stream()
            .map(Listener::username)
            .collect(Collectors.toSet()));
  }

  static Listener atSignal(Values values) {
    return new Listener(
        values.find(SIGNAL).map(String::strip).map(Channel::signal).stream().toList(),
        Set.of(Listener.ANYONE));
  }

  /**
   * Counts the new messages that match. The patterns are compiled first, so that no message is lost
   * if one is invalid.
   */
  @Override
  protected boolean permits(Cycle cycle) throws StepFailure {
    List<Pattern> compiled = new ArrayList<>();
    for (MessagePattern pattern : patterns) {
      compiled.add(pattern.compile(cycle));
    }
    matches = Json.array();
    captures = Map.of();
    cycle
        .inbox()
        .read(
            cycle.reader(identity().path()),
            listener,
            cycle.time(),
            (channel, message) ->
                cycle.inbox().present(cycle.now()) - message.writtenAt() > maxAge
                    || check(compiled, channel, message, cycle));
    return condition.test(BigDecimal.valueOf(matches.size()), cycle);
  }

  private boolean check(List<Pattern> compiled, Channel channel, Message message, Cycle cycle) {
    for (Pattern pattern : compiled) {
      Optional<Map<String, String>> found = MessagePattern.captures(pattern, message.text());
      if (found.isPresent()) {
        ObjectNode match =
            channel.isTelegram()
                ? Json.object()
                    .put("chatroom", Long.parseLong(channel.name()))
                    .put("username", requireNonNullElse(message.sender(), ""))
                : Json.object().put("signal", channel.name());
        match.put("pattern", pattern.pattern()).put("message", message.text());
        if (!cycle.inbox().reserve(Json.write(match).getBytes(UTF_8).length)) {
          return false;
        }
        matches.add(match);
        captures = found.get();
        break;
      }
    }
    return true;
  }

  @Override
  protected void explain(ObjectNode report) {
    report.<ObjectNode>set("matches", matches).set("condition", condition.report());
  }

  @Override
  protected void publish(Map<String, String> keys) {
    captures.forEach((name, text) -> keys.put("captures." + name, text));
  }
}
