package org.fieldplan.core.model;

/** Whether the field's mean value is known beforehand. */
public enum Mean {
  /** Simple kriging, as in the papers. */
  KNOWN,
  /** Ordinary kriging: the samples must also estimate the mean. */
  UNKNOWN
}
