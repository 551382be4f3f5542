/**
 * Encrypts stored secrets, masks them in replies, and makes random ids and tokens. Secrets are
 * encrypted with a data key, which is itself stored encrypted with the installation's key.
 */
package dev.keelson.secret;
