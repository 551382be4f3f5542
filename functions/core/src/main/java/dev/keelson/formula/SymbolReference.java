package dev.keelson.formula;

import dev.keelson.market.Symbol;

/** Noted at each {@code of}: a symbol that the run has to have. */
public record SymbolReference(Symbol symbol) {}
