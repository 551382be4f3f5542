package dev.keelson.step;

import dev.keelson.call.CallRejection;
import dev.keelson.execution.ExecutionEngine;
import dev.keelson.indicator.ColumnStore;
import dev.keelson.market.Symbol;
import dev.keelson.message.Inbox;
import dev.keelson.universe.Universe;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All that differs between a backtest, a paper run and a live run.
 *
 * @param name the run's name
 * @param engine with each member of the universe connected
 * @param rejectedSymbols says why a symbol that a call names has not joined the universe. It gives
 *     null if that could not be found out, and the call then waits
 */
public record RunContext(
    String name,
    Universe universe,
    ExecutionEngine engine,
    Function<Symbol, @Nullable CallRejection> rejectedSymbols,
    ColumnStore columns,
    Inbox inbox,
    CustomEndpoints endpoints,
    Messenger messenger,
    Waiting waiting) {}
