/**
 * The single key-value table that holds all of Keelson's state, and its implementation on DynamoDB.
 * There are no transactions, so each invariant rests on one conditional write. An index lists the
 * items that have work due.
 */
package dev.keelson.storage;
