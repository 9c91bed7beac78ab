/** FieldPlan's entry point. docs/architecture.md maps the packages below it. */
@NullMarked
package org.fieldplan;

import org.jspecify.annotations.NullMarked;
