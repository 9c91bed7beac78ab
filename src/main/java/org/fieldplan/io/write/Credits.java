package org.fieldplan.io.write;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fieldplan.core.farm.RoundExport;
import org.fieldplan.core.layer.Origin;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.Text;

/** What the makers of free layers ask to have passed on with whatever rests on those layers. */
final class Credits {
  /** The name of the file that holds them in an archive. */
  static final String FILE = "credits.txt";

  private Credits() {}

  static String of(RoundExport dispatch) {
    return of(dispatch.plans().stream().map(plan -> plan.project().site()));
  }

  /** As sentences on one line; empty if there are none. */
  static String of(Stream<Site> sites) {
    return Origin.credits(sites.flatMap(site -> site.layers().stream()).toList()).stream()
        .map(credit -> Text.oneLine(credit.endsWith(".") ? credit : credit + "."))
        .collect(Collectors.joining(" "));
  }
}
