package dev.keelson.paper;

import static java.math.BigDecimal.ONE;
import static java.util.Objects.requireNonNull;

import dev.keelson.execution.Broker;
import dev.keelson.execution.ExecutionReport;
import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Side;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Market;
import dev.keelson.market.TickerField;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.List;

/** Simulates fills from a market's prices. Orders fill whole, whatever the volume. */
final class PaperBroker implements Broker {
  private final Market market;
  private final Terms terms;
  private final BigDecimal buyerSlippage;
  private final BigDecimal sellerSlippage;

  PaperBroker(Market market, Terms terms) {
    this.market = market;
    this.terms = terms;
    buyerSlippage = ONE.add(terms.slippage());
    sellerSlippage = ONE.subtract(terms.slippage());
  }

  @Override
  public boolean isSimulated() {
    return true;
  }

  @Override
  public BigDecimal marketPrice(Side side, long time) {
    return slipped(side, quote(side, time));
  }

  /**
   * Fills a market order or a marketable limit at once, unless the market has yet to open again.
   */
  @Override
  public ExecutionReport place(Order order) {
    long sentAt = requireNonNull(order.timing().sentAt());
    if (order.kind() == Order.Kind.STOP || market.awaitsOpen(sentAt)) {
      return resting(order);
    }
    if (order.kind() == Order.Kind.MARKET) {
      return filled(order, order.price(), market.nextTradeAt(sentAt), 0);
    }
    BigDecimal quote = quote(order.side(), order.origin().time());
    return order.price().compareTo(quote) != -order.side().sign()
        ? filled(order, quote, market.nextTradeAt(sentAt), 0)
        : resting(order);
  }

  @Override
  public List<ExecutionReport> cancel(List<Order> orders) {
    return orders.stream().map(order -> ExecutionReport.of(order, Order.Status.CANCELLED)).toList();
  }

  /** The price that a market order gets when the market trades at this one. */
  BigDecimal takerPrice(Side side, BigDecimal traded) {
    return slipped(side, market.spread().beside(traded, side.sign()));
  }

  /** The report that the whole order has filled at that price. */
  ExecutionReport filled(Order order, BigDecimal price, long time, int sequence) {
    BigDecimal value = order.quantity().multiply(price);
    Fill fill = Fill.of(order.quantity(), value, value.multiply(terms.fee()));
    return new ExecutionReport(
        Order.Status.FILLED, order.quantity(), order.price(), fill, null, time, sequence);
  }

  private static ExecutionReport resting(Order order) {
    return new ExecutionReport(
        Order.Status.OPEN, order.quantity(), order.price(), Fill.NONE, null, null, 0);
  }

  private BigDecimal slipped(Side side, BigDecimal price) {
    return terms.slippage().signum() == 0
        ? price
        : price.multiply(side == Side.BUY ? buyerSlippage : sellerSlippage);
  }

  /**
   * The price of an order that trades at once. While the market is closed, that is its last one.
   */
  private BigDecimal quote(Side side, long time) {
    if (market.awaitsOpen(time)) {
      return Decimals.of(market.ticker(side == Side.BUY ? TickerField.ASK : TickerField.BID, time));
    }
    return Decimals.of(side == Side.BUY ? market.buyingPrice(time) : market.sellingPrice(time));
  }
}
