/**
 * Declares the API's routes and dispatches requests to them. Each route states its permission and
 * its body, from which both the checks and the OpenAPI description are made.
 */
package dev.keelson.route;
