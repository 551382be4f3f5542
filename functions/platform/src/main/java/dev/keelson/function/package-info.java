/**
 * What the four Lambda functions share: their base class, AWS clients, logs and metrics. It also
 * primes a function before SnapStart takes its snapshot.
 */
package dev.keelson.function;
