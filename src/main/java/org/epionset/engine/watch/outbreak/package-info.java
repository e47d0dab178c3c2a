/**
 * The outbreak watch: are there more cases than this series has at this time of year?
 *
 * <p>{@code ReportReader} turns periods into weeks. {@code Baseline} and {@code Scatter} give the
 * {@code QuietLaw} of each week, under which its count becomes a normal score. {@code
 * OutbreakWatch} gathers the scores in a statistic, and holds it against the {@code
 * OutbreakBoundary}. In an area, {@code RestReader} and {@code Relation} give a second law. {@code
 * OutbreakType} is its descriptor.
 */
package org.epionset.engine.watch.outbreak;
