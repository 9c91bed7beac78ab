package org.fieldplan.io.crs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fieldplan.core.InputException;

/** A node of well-known text: {@code KEYWORD["name", 1.0, CHILD[...]]}. */
record Wkt(String keyword, List<String> values, List<Wkt> children) {
  private static final Pattern TOKEN =
      Pattern.compile("\"([^\"]*)\"|(\\w+)\\s*[\\[(]|([\\])])|([-+.\\w]+)");

  private static final Pattern NOISE = Pattern.compile("^(gcs|d)_| ensemble$|[^a-z0-9+]");

  static Wkt parse(String text) {
    Deque<Wkt> open = new ArrayDeque<>();
    Matcher token = TOKEN.matcher(text.substring(0, Math.min(text.length(), 20_000)));
    while (token.find() && open.size() < 20) {
      if (token.group(2) != null) {
        open.push(
            new Wkt(token.group(2).toUpperCase(Locale.ROOT), new ArrayList<>(), new ArrayList<>()));
      } else if (open.isEmpty()) {
        break;
      } else if (token.group(3) == null) {
        open.element().values.add(token.group(1) != null ? token.group(1) : token.group(4));
      } else {
        Wkt closed = open.pop();
        if (open.isEmpty()) {
          return closed;
        }
        open.element().children.add(closed);
      }
    }
    throw damaged();
  }

  /** The direct children whose keyword is among some, which have bars between them. */
  List<Wkt> children(String wanted) {
    return children.stream().filter(child -> child.is(wanted)).toList();
  }

  boolean is(String wanted) {
    return ("|" + wanted + "|").contains("|" + keyword + "|");
  }

  /** This node or the first below it with one of the keywords. */
  Optional<Wkt> find(String wanted) {
    return is(wanted)
        ? Optional.of(this)
        : children.stream().flatMap(child -> child.find(wanted).stream()).findFirst();
  }

  Wkt get(String wanted) {
    return find(wanted).orElseThrow(Wkt::damaged);
  }

  String name() {
    return values.isEmpty() ? "" : values.get(0);
  }

  /** The name without what differs between spellings: case, punctuation and Esri's prefixes. */
  String plainName() {
    return plain(name());
  }

  static String plain(String name) {
    return NOISE.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  /** The code that this node gives itself, such as EPSG:4326. */
  Optional<String> code() {
    return children("AUTHORITY|ID").stream()
        .filter(id -> id.values.size() > 1)
        .map(id -> id.name().toUpperCase(Locale.ROOT) + ":" + id.values.get(1))
        .filter(code -> code.matches("(EPSG|ESRI):\\d{4,6}"))
        .findFirst();
  }

  double number(int index) {
    if (index >= values.size()
        || !values
            .get(index)
            .matches("[-+]?(\\d{1,20}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][-+]?0?\\d{1,2})?")) {
      throw damaged();
    }
    return Double.parseDouble(values.get(index));
  }

  private static InputException damaged() {
    return new InputException(
        "The description of its coordinate system is damaged, or of a kind that FieldPlan does not read.");
  }
}
