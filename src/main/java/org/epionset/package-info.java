/**
 * EpiOnset has four parts, of which each uses only those before it: math, engine, edge and program.
 * This package holds the little that all of them share. The packages cli and job.state only keep
 * two released class names.
 */
package org.epionset;
