package dev.keelson.formula;

import dev.keelson.market.Symbol;

/** Records that a formula reads a symbol with {@code of}, so the run must include that symbol. */
public record SymbolReference(Symbol symbol) {}
