package org.fieldplan.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fieldplan.Fixtures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A table as people save it gives the clean table's places, or a message that names the cause. */
class TablesTest {
  private static final List<Point> CLEAN = Fixtures.points(1010.5, 20, 1030, 40.25);

  @TempDir Path folder;

  private List<Point> read(String text, Charset charset) throws IOException {
    return Source.read(Files.writeString(folder.resolve("t.csv"), text, charset), true, null)
        .features()
        .stream()
        .flatMap(Feature::places)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y\n1010.5,20\n1030,40.25",
        "Y;X\r\n20;1010,5\r\n40,25;1030\r\n",
        "x\ty\r1010,5\t20\r1030\t40,25",
        "Points, with x and y\n\nid,Easting (m),Northing (m)\n,m,m\na,1010.5,20\n,,\nb,1030,40.25\n",
        "sep=;\nPOINT_X;POINT_Y\n1.010,5;20\n1.030;40,25",
        "\"x\",\"y\",\"note\"\n\"1,010.5\",\"20\",\"a, \"\"b\"\"\nc\"\n\"1,030\",\"40.25\",",
        "x,y\n１０１０．５,２０\n1030,40.25",
        " x   y\n 1010.5  20\n1030 40.25\n",
        "x,y\n# a remark\n1.0105E3, 20\nx,y\n1 030 ,+40.25"
      })
  void layoutsAndNumberStyles(String text) throws IOException {
    assertThat(read(text, StandardCharsets.UTF_8)).isEqualTo(CLEAN);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "windows-1252,false"
  })
  void encodings(String charset, boolean marked) throws IOException {
    assertThat(
            read(
                (marked ? "\uFEFF" : "") + "x,y,qué\n1010.5,20,é\n1030,40.25,°",
                Charset.forName(charset)))
        .isEqualTo(CLEAN);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lat,lng\n50.5,-5.2575",
        "LONGITUDE;Latitude\n-5,2575;50,5",
        "lat;lon\n50°30'00\"N;5°15'27\"W",
        "lat,lon\nN 50 30.0,W 5 15.45",
        "Lat,Long\n50:30:00,-5:15:27",
        "x;y\n5°15′27″W;50°30′N"
      })
  void degreesInAnyNotationAndOrder(String text) throws IOException {
    assertThat(read(text, StandardCharsets.UTF_8).get(0).distance(new Point(-5.2575, 50.5)))
        .isLessThan(1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "x,y/1,2/3,abc|Row 3, column y",
        "x,y/1,5,2,5|decimal commas",
        "a,b/1,2|No header row",
        "x,y/|no rows",
        "x,y/1,|is empty",
        "x,y,X/1,2,3|Two columns",
        "x;y/181.072;333.611|thousands separator",
        "lat,lon/95,4|not a latitude",
        "x,y/1,\"2|never closed",
        "x,y/NaN,1|not a number",
        "lat,lon/5°E,50°N|swapped"
      })
  void whatIsWrongOrAmbiguousIsNamed(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('/', '\n'), StandardCharsets.UTF_8))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("t.csv: ")
        .hasMessageContaining(message);
  }

  @Test
  void aWorkbookIsReadFromTheSheetThatHasCoordinates() throws IOException {
    Path file = folder.resolve("t.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        org.dhatim.fastexcel.Workbook book =
            new org.dhatim.fastexcel.Workbook(out, "Test", "1.0")) {
      book.newWorksheet("Notes").value(0, 0, "Nothing here");
      org.dhatim.fastexcel.Worksheet sheet = book.newWorksheet("Points");
      sheet.value(1, 1, "X");
      sheet.value(1, 2, "Y");
      for (int i = 0; i < CLEAN.size(); i++) {
        sheet.value(3 + i, 1, CLEAN.get(i).x());
        sheet.value(3 + i, 2, CLEAN.get(i).y());
      }
    }
    assertThat(Source.read(file, true, null).features().get(0).points()).isEqualTo(CLEAN);
  }
}
