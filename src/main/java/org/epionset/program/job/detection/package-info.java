/** The detection job's operators, which only load a series, call its monitor, store it and emit. */
package org.epionset.program.job.detection;
