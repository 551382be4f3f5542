/**
 * What tools and outcomes, together called steps, have in common. A step is compiled once to a
 * {@link dev.keelson.step.Plan}, bound to one symbol through a {@link dev.keelson.step.Binding},
 * and run with a {@link dev.keelson.step.Cycle}, which is its only access to the market and the
 * account.
 */
package dev.keelson.step;
