/**
 * Exported: each node without its platform, with the builder of its options.
 *
 * <p>It may use {@code output} and the layers below that.
 */
package org.survsel.core.operation;
