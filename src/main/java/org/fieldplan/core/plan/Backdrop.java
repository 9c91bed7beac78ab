package org.fieldplan.core.plan;

import org.fieldplan.core.field.Point;

/** An image file to draw on, and where three of its corners lie in the site's metres. */
public record Backdrop(String file, Point topLeft, Point topRight, Point bottomLeft) {}
