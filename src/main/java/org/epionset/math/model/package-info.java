/**
 * The Markov laws of a count before, during and after an epidemic, and their reduction to a finite
 * lattice.
 */
package org.epionset.math.model;
