/**
 * Regression with competing risks: cause-specific models, and Fine and Gray's.
 *
 * <p>It may use {@code additive} and the layers below that.
 */
package org.survsel.core.competing;
