/**
 * Parses, type-checks and evaluates formulas, whose syntax is that of Pine Script's expressions.
 * {@code Parser} turns a text into an immutable {@code Term}, which is bound to one evaluator as a
 * {@code BoundTerm}. {@code Builtins} lists the names that formulas know, and {@code Rule} and
 * {@code Amount} are the field types through which configs use them.
 */
package dev.keelson.formula;
