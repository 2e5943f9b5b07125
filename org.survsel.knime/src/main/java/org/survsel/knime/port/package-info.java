/**
 * The port that carries a model between nodes.
 *
 * <p>It may use what the core exports.
 */
package org.survsel.knime.port;
