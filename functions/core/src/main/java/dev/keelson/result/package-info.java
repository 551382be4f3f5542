/**
 * The statistics of a finished simulation. They are worked out afterwards from the account's
 * postings, so a cycle pays nothing for them. Equity curves and ratios are in doubles, since
 * nothing trades on them.
 */
package dev.keelson.result;
