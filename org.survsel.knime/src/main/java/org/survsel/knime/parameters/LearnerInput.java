package org.survsel.knime.parameters;

import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataTableSpec;
import org.survsel.core.table.Table;

/**
 * What a learner's ports have brought.
 *
 * @param labels null without that port, and before the node runs
 */
public record LearnerInput(DataTableSpec spec, @Nullable Table labels) {}
