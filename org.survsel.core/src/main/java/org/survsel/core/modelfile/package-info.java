/**
 * The versioned JSON file of a model, and the migrations between its formats.
 *
 * <p>It may use {@code model} and the layers below that.
 */
package org.survsel.core.modelfile;
