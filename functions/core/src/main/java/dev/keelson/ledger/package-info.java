/**
 * Orders, and the immutable values that describe them: fills, fees, limits and a market's trading
 * rules. {@link dev.keelson.ledger.OrderStateMachine} lists the changes of status that an order may
 * make. The deprecated {@code Ledger} and its parts are views of an account for older programs.
 */
package dev.keelson.ledger;
