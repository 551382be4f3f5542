package dev.keelson.tool;

import dev.keelson.call.CallReader;
import dev.keelson.call.CallSource;
import dev.keelson.call.FollowUp;
import dev.keelson.call.TradeCall;
import dev.keelson.message.Channel;
import dev.keelson.message.Interest;
import dev.keelson.message.Listener;
import dev.keelson.message.Message;
import dev.keelson.outcome.PositionSetter;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.step.PersistentState;
import dev.keelson.step.Plan;
import dev.keelson.step.TelegramFields;
import dev.keelson.step.Tool;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Declares and validates the config fields of a {@code call-matcher}. */
final class CallMatcherFields {
  private static final Field<List<Long>> CHATROOMS = optional(TelegramFields.CHATROOMS);
  private static final Field<List<String>> USERNAMES = optional(MatcherTool.USERNAMES);
  private static final Field<String> SIGNAL = optional(MatcherTool.SIGNAL);
  private static final Field<Duration> MAX_AGE =
      Field.optional("max_age", Types.POSITIVE_DURATION, "Refuse calls that are older.");
  private static final Field<BigDecimal> MAX_DISTANCE =
      Field.optional(
              "max_distance",
              Types.PERCENTAGE,
              "Refuse a call whose entry is further from the price. Left out: 10%.")
          .orElse(BigDecimal.TEN);

  static final Shape<Plan<Tool>> SHAPE =
      Tools.FAMILY
          .shape(
              CallSource.MATCHER,
              "Permits for the symbol that a new trade call names.",
              List.of(CHATROOMS, USERNAMES, SIGNAL, MAX_AGE, MAX_DISTANCE),
              (identity, values, binding) ->
                  new CallMatcher(
                      identity,
                      source(values),
                      values.get(MAX_DISTANCE),
                      PositionSetter.mayShort(values),
                      binding))
          .rule(CallMatcherFields::checkSources)
          .rule(CallMatcherFields::note);

  private CallMatcherFields() {}

  private static void checkSources(Values values) {
    if (!values.has(CHATROOMS) && !values.has(SIGNAL)) {
      values.at(CHATROOMS).fault(Fault.Code.REQUIRED, "is required, unless signal is given");
    } else if (values.has(CHATROOMS) && !values.has(USERNAMES)) {
      values
          .at(USERNAMES)
          .fault(Fault.Code.REQUIRED, "is required with chatrooms; [\"*\"] stands for anyone");
    } else if (!values.has(CHATROOMS) && values.has(USERNAMES)) {
      values.at(USERNAMES).warn(Fault.Code.NO_EFFECT, "has no effect without chatrooms");
    }
  }

  private static void note(Values values) {
    CallSource source = source(values);
    values.at().note(source);
    values.at().note(source.listener());
    values.at().note(new Interest(source.listener(), CallMatcherFields::mayMatch));
    values.at().note(new PersistentState(PersistentState.Kind.BOOKMARK, source.listener()));
  }

  private static boolean mayMatch(Message message) {
    return FollowUp.of(message.text()).isPresent()
        || CallReader.read(message.text(), CallReader.USUAL_QUOTE) instanceof TradeCall;
  }

  private static CallSource source(Values values) {
    List<Channel> channels = new ArrayList<>(MatcherTool.inChats(values).channels());
    channels.addAll(MatcherTool.atSignal(values).channels());
    Listener any =
        values.has(CHATROOMS) ? MatcherTool.inChats(values) : MatcherTool.atSignal(values);
    return new CallSource(
        new Listener(List.copyOf(channels), any.senders()),
        values.find(MAX_AGE).map(Duration::toMillis).orElse(Long.MAX_VALUE));
  }

  private static <T> Field<T> optional(Field<T> field) {
    return Field.optional(field.name(), field.type(), field.description());
  }
}
