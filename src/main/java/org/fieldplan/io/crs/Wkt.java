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

  List<Wkt> children(String wanted) {
    return children.stream().filter(child -> child.keyword.equals(wanted)).toList();
  }

  /** This node or the first below it with the keyword. */
  Optional<Wkt> find(String wanted) {
    return keyword.equals(wanted)
        ? Optional.of(this)
        : children.stream().flatMap(child -> child.find(wanted).stream()).findFirst();
  }

  Wkt get(String wanted) {
    return find(wanted).orElseThrow(Wkt::damaged);
  }

  String name() {
    return values.isEmpty() ? "" : values.get(0);
  }

  double number(int index) {
    if (index >= values.size()
        || !values
            .get(index)
            .matches("[-+]?(\\d{1,20}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][-+]?\\d{1,2})?")) {
      throw damaged();
    }
    return Double.parseDouble(values.get(index));
  }

  private static InputException damaged() {
    return new InputException(
        "The description of its coordinate system is damaged, or of a kind that FieldPlan does not read.");
  }
}
