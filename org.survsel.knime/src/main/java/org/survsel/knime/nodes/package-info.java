/**
 * The factory, the dialog and the view of each node, and no statistics.
 *
 * <p>It may use the other packages of this bundle, and what the core exports.
 */
package org.survsel.knime.nodes;
