package org.fieldplan.io;

import java.util.Map;
import java.util.function.BiConsumer;
import org.fieldplan.core.Internal;

/**
 * The limits of the JDK's XML parsers, whose defaults differ between versions of Java. No reader
 * takes a DOCTYPE, so an entity is only ever one character, such as an escaped sign, and the size
 * of a file limits their number.
 */
@Internal
public final class XmlLimits {
  private static final Map<String, Integer> LIMITS =
      Map.of(
          "entityExpansionLimit",
          0,
          "entityReplacementLimit",
          0,
          "totalEntitySizeLimit",
          0,
          "maxGeneralEntitySizeLimit",
          0,
          "maxParameterEntitySizeLimit",
          0,
          "elementAttributeLimit",
          10_000,
          "maxXMLNameLimit",
          1_000,
          "maxElementDepth",
          100);

  private XmlLimits() {}

  /** Gives each to a parser's factory, which must refuse a DOCTYPE. Zero means no limit. */
  public static void setOn(BiConsumer<String, Object> factory) {
    LIMITS.forEach((name, limit) -> factory.accept("jdk.xml." + name, limit.toString()));
  }
}
