/**
 * Readers of the state that earlier releases stored. They stay for good, and nothing writes these
 * formats.
 */
package org.epionset.edge.legacy;
