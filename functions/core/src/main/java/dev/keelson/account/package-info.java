/**
 * A run's money: its cash, its positions, and the open orders that reserve part of both. {@link
 * dev.keelson.account.Account} owns all of it, and changes it only by applying an {@link
 * dev.keelson.account.AccountEvent}. Profit is worked out here and nowhere else.
 */
package dev.keelson.account;
