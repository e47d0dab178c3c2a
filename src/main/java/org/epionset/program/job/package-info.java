/**
 * Starts the calibration job and the detection job, embedded or on a cluster. Only this package and
 * those below it use Flink.
 */
package org.epionset.program.job;
