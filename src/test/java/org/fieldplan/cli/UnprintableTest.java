package org.fieldplan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of PDF warns of a letter that no font has. */
class UnprintableTest {
  private static final String NAME = "Plot" + Character.toString(0x10FFFD);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plan --budget 2 --method grid --out",
        "plan --budget 2 --method grid --labels",
        "map --existing @lab.csv --value pH --out"
      })
  void theWarningNamesTheText(String command, @TempDir Path folder) throws IOException {
    Console console = new Console(folder);
    console.write("field.csv", "x,y\n0,0\n400,0\n400,20\n0,20");
    console.write(
        "lab.csv",
        "x,y,pH\n"
            + IntStream.range(0, 12)
                .mapToObj(i -> (10 + 30 * i) + "," + (3 + 5 * (i % 3)) + ",6." + i * 7 % 10)
                .collect(Collectors.joining("\n")));
    Console.Outcome outcome =
        console.run(command + " @out.pdf --boundary @field.csv --name " + NAME);
    assertThat(outcome.status()).as(outcome.err()).isZero();
    assertThat(outcome.err()).contains("can print all of \"" + NAME + "\"");
  }
}
