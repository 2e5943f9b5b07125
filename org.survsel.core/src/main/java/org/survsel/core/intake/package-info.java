/**
 * The way from a table as its owner has it to a sample.
 *
 * <p>It may use {@code checks} and the layers below that.
 */
package org.survsel.core.intake;
