/**
 * Authenticates API requests by HTTP Basic or a login cookie. It also slows password guessing, and
 * refuses changes that come from another site's page.
 */
package dev.keelson.login;
