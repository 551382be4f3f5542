package dev.keelson.api;

import static dev.keelson.api.BacktestCandles.EXCHANGE_ID;

import dev.keelson.ledger.Terms;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.venue.Exchange;
import dev.keelson.venue.Exchanges;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;

/** What the requests for a config's backtest and for a channel's scorecard have in common. */
final class BacktestRequest {
  static final int MAX_BODY_BYTES = 4400 * 1024;

  static final Field<BigDecimal> BUDGET =
      Field.optional("budget", Types.POSITIVE_DECIMAL, "In the quote asset.")
          .orElse(BigDecimal.valueOf(10_000));
  static final Field<BigDecimal> FEE =
      Field.optional("fee", Types.SHARE, "A share of each order's value, such as 0.001 or 0.1%.")
          .orElse(Terms.DEFAULT.fee());

  private BacktestRequest() {}

  static Exchange exchange(Values body, Exchanges exchanges) {
    return CommonFields.referenced(EXCHANGE_ID, () -> exchanges.open(body.get(EXCHANGE_ID)));
  }

  static void exactlyOne(Values values, List<Field<?>> fields) {
    List<Field<?>> given = fields.stream().filter(values::has).toList();
    if (given.isEmpty()) {
      values
          .at(fields.get(0))
          .fault(
              Fault.Code.REQUIRED,
              "is required, unless "
                  + fields.stream().skip(1).map(Field::name).collect(Collectors.joining(" or "))
                  + " is given");
    } else if (given.size() > 1) {
      values.conflict(given.get(0), given.get(1));
    }
  }
}
