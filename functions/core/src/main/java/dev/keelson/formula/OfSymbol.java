package dev.keelson.formula;

import dev.keelson.indicator.Indicator;
import dev.keelson.market.Symbol;
import dev.keelson.schema.Types;
import dev.keelson.series.OtherSymbolSeries;
import dev.keelson.step.Cycle;
import dev.keelson.step.OnOtherSymbol;
import dev.keelson.step.StepFailure;
import dev.keelson.step.Workspace;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** {@code of("BTC_USDT", x)}: x on another of the run's symbols. */
final class OfSymbol extends Term {
  private final Symbol symbol;
  private final Term inner;
  private final @Nullable Indicator series;

  OfSymbol(BuiltinCall call) {
    super(call.text(), call.argument(1).asValue().type(), call.terms());
    symbol = call.argument(0).quoted("the symbol", Types.parsed(Symbol::parse));
    inner = call.argument(1).term();
    Indicator there = inner.series();
    series = there == null ? null : new OtherSymbolSeries(call.label(), symbol, there);
    call.place().note(new SymbolReference(symbol));
  }

  @Override
  @Nullable Indicator series() {
    return series;
  }

  @Override
  boolean evaluatesOperands() {
    return true;
  }

  /**
   * Binds x to the other symbol. Within {@code [n]}, x is read as of this symbol's candle n back.
   */
  @Override
  BoundTerm bind(Scope scope) {
    if (series != null && scope.offset() > 0) {
      return scope.read(series, text());
    }
    Workspace workspace = scope.binding().workspaces().of(symbol).orElse(null);
    if (workspace == null) {
      return new BoundTerm() {
        @Override
        double get(Cycle cycle) throws StepFailure {
          throw new StepFailure(symbol + " is not among the run's symbols");
        }
      };
    }
    BoundTerm there = scope.in(workspace).bind(inner);
    return new BoundTerm() {
      @Override
      double get(Cycle cycle) throws StepFailure {
        return OnOtherSymbol.require(cycle, workspace.cycle(), there::get);
      }

      @Override
      boolean isExact() {
        return there.isExact();
      }

      @Override
      BigDecimal decimal(Cycle cycle) throws StepFailure {
        return OnOtherSymbol.require(cycle, workspace.cycle(), there::decimal);
      }

      @Override
      BigDecimal unrounded(Cycle cycle) throws StepFailure {
        return OnOtherSymbol.require(cycle, workspace.cycle(), there::unrounded);
      }

      @Override
      BigDecimal toDecimal(double value) {
        return there.toDecimal(value);
      }
    };
  }
}
