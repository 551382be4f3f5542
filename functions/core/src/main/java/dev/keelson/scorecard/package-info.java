/**
 * Says how each trade call of a channel ended in a backtest: refused, never entered, stopped or
 * closed, and with what profit for its risk. It also turns a cycle's report into verdicts on the
 * calls that the cycle heard.
 */
package dev.keelson.scorecard;
