/**
 * From past seasons to a spec. The calibration job checks its settings with {@link
 * org.epionset.fit.FitOptions#of}, gathers a {@link org.epionset.fit.PoolSample} of like series,
 * calls {@link org.epionset.fit.Pool#learn} once per season, and then {@link
 * org.epionset.fit.Fit#of} for each series in parallel.
 */
package org.epionset.fit;
