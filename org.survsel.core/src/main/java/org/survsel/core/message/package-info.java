/**
 * The warnings and the progress of a run, and the pieces of their wording.
 *
 * <p>It may use {@code table} and the layers below that.
 */
package org.survsel.core.message;
