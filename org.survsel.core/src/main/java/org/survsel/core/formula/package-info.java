/**
 * Which columns enter a model and how: roles, terms, shapes and periods.
 *
 * <p>It may use {@code message} and the layers below that.
 */
package org.survsel.core.formula;
