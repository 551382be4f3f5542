package dev.keelson.simulation;

import dev.keelson.indicator.ColumnStore;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.RunId;
import dev.keelson.market.Cadence;
import dev.keelson.message.MessageSource;
import dev.keelson.step.CustomEndpoints;

/**
 * All that stays the same throughout a simulation.
 *
 * @param name the run's name
 * @param closes the times at which open orders are polled between two cycles
 * @param maySkip whether cycles whose result is known may be left out. They then have no report
 */
public record SimulationContext(
    RunId run,
    String name,
    Limits limits,
    SimulatedMarkets markets,
    Cadence closes,
    MessageSource messages,
    CustomEndpoints endpoints,
    ColumnStore columns,
    boolean maySkip) {}
