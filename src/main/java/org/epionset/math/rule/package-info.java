/** The stopping rules. Each has a folder with its parameters, its solver and its statistic. */
package org.epionset.math.rule;
