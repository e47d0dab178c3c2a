/**
 * The stopping rules. Each has a folder with its parameters, its solver and its statistic, and
 * docs/rules.md numbers their papers.
 *
 * <p>Every solver sees the model as a finite chain: a grid of states, each with outcomes that cover
 * all the regimes' laws. Small chains and small populations are exact. A model that the user gives
 * gets a fine grid, and a fitted one a coarse grid. Equal specs give equal tables. The densities of
 * a count before, during and after an epidemic are f0, f1 and f2, and q = 1 - p.
 *
 * <p>The tests compare the solvers with optima found by listing every history of small chains.
 * Where a paper as printed disagrees with those optima or with its own definitions, we follow them.
 * The rules quickest and between are solved for bounded quantities, because the papers' value
 * functions grow with the statistic, and lose their mass on any finite grid when the regimes are
 * far apart.
 */
package org.epionset.math.rule;
