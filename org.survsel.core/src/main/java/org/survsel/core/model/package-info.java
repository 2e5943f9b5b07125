/**
 * A fitted model, its kinds of hazard, its predictions, and whether a table is its own.
 *
 * <p>It may use {@code recipe} and the layers below that.
 */
package org.survsel.core.model;
