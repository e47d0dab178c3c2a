/** The calibration job's operators, which only gather, call the calibrator and emit. */
package org.epionset.program.job.calibration;
