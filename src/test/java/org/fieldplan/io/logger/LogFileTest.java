package org.fieldplan.io.logger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.fieldplan.core.InputException;
import org.fieldplan.core.network.Log;
import org.fieldplan.io.format.Formats;
import org.fieldplan.io.read.Question;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LogFileTest {
  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  private LogFile open(String text) throws IOException {
    return LogFile.of(Formats.read(Files.writeString(folder.resolve("log.csv"), text)), List.of());
  }

  private ChosenLog read(LogFile file, String... values) {
    return file.read(
        new LogChoices(List.of(values), Optional.empty(), Optional.empty(), Optional.empty()),
        notes::add);
  }

  /** Two rows under some titles. Column n reads n.5 and then n.25. */
  private LogFile wide(String titles) throws IOException {
    int count = titles.split(";").length;
    return open(
        "date;"
            + titles
            + "\n2024-05-20"
            + cells(count, ".5")
            + "\n2024-05-21"
            + cells(count, ".25"));
  }

  private static String cells(int count, String fraction) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> ";" + i + fraction)
        .collect(Collectors.joining());
  }

  private static List<String> answers(LogFile file) {
    return file.groups().stream().map(ChannelGroup::answer).toList();
  }

  private void assertAsks(LogFile file, String... values) {
    assertThatThrownBy(() -> read(file, values))
        .isInstanceOfSatisfying(
            InputException.class, refusal -> assertThat(Question.behind(refusal)).isPresent());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A;B;C",
        "north 1;north 2;south 1;south 2",
        "T1;T2;P1;P2",
        "Plot C;Plot F;Plot V",
        "0m;10m;20m",
        "Signal Hill;Bath;Record Lane",
        "VWC_north;VWC_south",
        "VWC_5;VWC_10;VWC_15",
        "VWC_A1;VWC_A2;VWC_B1;VWC_B2",
        "A (%);B [%]",
        "1;2;3",
        "gate in;gate out"
      })
  void placesAreNotTakenForQuantities(String titles) throws IOException {
    assertThat(read(wide(titles)).log().sites()).containsExactly(titles.split(";"));
    assertThat(notes).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "BattV_Min",
        "Battery (V)",
        "battery_voltage",
        "vbat",
        "PTemp_C_Avg",
        "Panel Temperature",
        "LoggerTemp",
        "RecNbr",
        "Record number",
        "Reference Pressure (kPa)",
        "RSSI",
        "Event",
        "A_flag",
        "Latitude"
      })
  void housekeepingIsLeftOutAndNamed(String title) throws IOException {
    assertThat(read(wide("A;" + title + ";B")).log().values()[0]).containsExactly(1.5, 3.5);
    assertThat(notes).singleElement().asString().contains("housekeeping", title);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "VWC_1;Temp_1;VWC_2;Temp_2 | VWC;Temp",
        "A moisture;A temperature;B moisture;B temperature | moisture;temperature",
        "SoilMoisture1;SoilTemp1;SoilMoisture2;SoilTemp2 | Soil Moisture;Soil Temp",
        "VWC1;T1;VWC2;T2 | VWC;T",
        "VWC_A_10;VWC_A_30;VWC_B_10;VWC_B_30 | VWC 10;VWC 30",
        "VW;PA_uS;VW_2;PA_uS_2 | VW;PA uS",
        "A_10cm;A_30cm;B_10cm;B_30cm | 10 cm;30 cm",
        "A VWC 10 cm;A VWC 30 cm;B VWC 10 cm;B VWC 30 cm | VWC 10 cm;VWC 30 cm",
        "A (%);A (°C);B (%);B (deg C) | %;°C",
        "Temp A (°C);Temp B (°F);Temp C (°C);Temp D (°F) | Temp °C;Temp °F",
        "VWC_Avg(1);VWC_Max(1);VWC_Avg(2);VWC_Max(2) | VWC Avg;VWC Max",
        "A;air temp;B;rain | other;air temp;rain"
      })
  void differentQuantitiesAreAskedAbout(String titles, String offered) throws IOException {
    LogFile file = wide(titles);
    assertAsks(file);
    assertThat(answers(file)).containsExactly(offered.split(";"));
    assertThat(read(file, answers(file).get(0)).log().values()[0]).containsExactly(1.5, 3.5);
  }

  @Test
  void depthsAreComparedOnlyDownOneProfileAndOnlyByName() throws IOException {
    LogFile profile = wide("VWC_10cm;VWC_30cm");
    assertAsks(profile, "VWC");
    assertThat(read(profile, "VWC_10cm", "VWC_30cm").log().sites()).hasSize(2);
    assertThat(notes).singleElement().asString().contains("although their titles differ");
    assertAsks(wide("A_10cm;A_30cm;B_10cm"), "A_10cm", "A_30cm", "B_10cm");
  }

  @Test
  void placesThatLookLikeSomethingElseCanBeNamed() throws IOException {
    LogFile file = wide("EC;WC;Battery Park;NW");
    assertAsks(file);
    assertThat(read(file, "EC", "WC").log().sites()).containsExactly("EC", "WC");
    assertThat(read(file, "Battery Park", "NW").log().sites())
        .containsExactly("Battery Park", "NW");
  }

  @Test
  void namesakesOfAnotherDepthAreNotLeftOutSilently() throws IOException {
    assertThat(read(wide("VWC_1;VWC_2;VWC_30cm"), "VWC").log().sites()).hasSize(2);
    assertThat(notes).singleElement().asString().contains("VWC 30 cm");
  }

  @Test
  void aQuantityIsOneInAnyLetterCase() throws IOException {
    Log log =
        read(open(
                "date,site,variable,value\n2024-05-20,A,VWC,1\n2024-05-20,B,VWC,5\n2024-05-21,A,vwc,3\n2024-05-21,B,VWC,9"))
            .log();
    assertThat(Arrays.deepToString(log.values())).isEqualTo("[[1.0, 5.0], [3.0, 9.0]]");
  }

  @Test
  void theDatesMayComeLast() throws IOException {
    assertThat(
            read(open("A,B,C,D,E,F,G,date\n1,2,3,4,5,6,7,2024-05-20\n2,3,4,5,6,7,8,2024-05-21"))
                .log()
                .dated())
        .isTrue();
  }

  @Test
  void aSecondRowOfTheHeaderGivesUnitsOrQuantities() throws IOException {
    String rows = "\n2024-05-20,1.5,2.5,3.5,4.5\n2024-05-21,1,2,3,4";
    assertThat(read(open("date,A,B,C,D\n,kPa,°C,kPa,°C" + rows), "kPa").log().sites())
        .containsExactly("A", "C");
    for (String sites : List.of(",A,A,B,B", ",A,,B,")) {
      assertThat(read(open(sites + "\ndate,VWC,Temp,VWC,Temp" + rows), "Temp").log().sites())
          .containsExactly("A Temp", "B Temp");
    }
  }

  /** Each site has the two kinds on two days. The first kind reads 1.5 at A and 2.5 at B. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "variable | moisture | temperature | moisture",
        "what | foo | bar | foo",
        "depth_cm | 10.0 | 30.0 | value 10 cm",
        "Depth | 0-10 cm | 10-30 cm | value 0-10 cm",
        "unit | % | °C | value %",
        "measurement,units | Water Content,m³/m³ | Soil Temperature,°C | Water Content",
        "quantity,precision | VWC,3 | EC,2 | VWC",
        "quantity,depth | VWC,10 | VWC,30 | VWC 10"
      })
  void aLongTableIsSplitByItsQuantities(String titles, String first, String second, String answer)
      throws IOException {
    String day =
        "DAY,A,"
            + first
            + ",1.5\nDAY,A,"
            + second
            + ",7.5\nDAY,B,"
            + first
            + ",2.5\nDAY,B,"
            + second
            + ",9\n";
    LogFile file =
        open(
            "date,site,"
                + titles
                + ",value\n"
                + day.replace("DAY", "2024-05-20")
                + day.replace("DAY", "2024-05-21"));
    assertAsks(file);
    assertThat(answers(file)).hasSize(2).startsWith(answer);
    Log log = read(file, answer).log();
    assertThat(log.sites()).containsExactly("A", "B");
    assertThat(log.values()[1]).containsExactly(1.5, 2.5);
  }

  @Test
  void aLongTablesHousekeepingIsNoQuantity() throws IOException {
    String day = "DAY,A,0.2,12.5\nDAY,B,0.3,12.1\n";
    ChosenLog log =
        read(
            open(
                "date,site,moisture (%),battery\n"
                    + day.replace("DAY", "2024-05-20")
                    + day.replace("DAY", "2024-05-21")));
    assertThat(log.log().values()[0]).containsExactly(0.2, 0.3);
    assertThat(log.unit()).isEqualTo("%");
  }

  @Test
  void theSecondIndexOfACampbellArrayIsAskedAbout() throws IOException {
    LogFile file =
        open(
            "TOA5;East\nTIMESTAMP;VWC(1,1);VWC(1,2);VWC(2,1);VWC(2,2)\nTS;%;%;%;%\n;Smp;Smp;Smp;Smp\n2024-05-20;1;2;3;4\n2024-05-21;5;6;7;8");
    assertAsks(file, "VWC");
    assertThat(read(file, answers(file).get(1)).log().sites())
        .containsExactly("VWC(1,2)", "VWC(2,2)");
  }

  @Test
  void aHoboWorkbooksEventsAndDetailsArePassedOver() throws IOException {
    Path file = folder.resolve("hobo.xls");
    try (HSSFWorkbook book = new HSSFWorkbook();
        OutputStream out = Files.newOutputStream(file)) {
      sheet(book, "Events", "#,Date-Time (CET),Host Connected;1,2024-05-20,Logged");
      sheet(
          book,
          "Data",
          "#,Date-Time (CET),Ch: 1 - Temperature (°C),Ch: 2 - Temperature (°C);1,2024-05-20,11,12");
      sheet(book, "Details", "Devices,MX2303");
      book.write(out);
    }
    assertThat(read(LogFile.of(Formats.read(file), List.of())).log().values()[0])
        .containsExactly(11, 12);
  }

  @Test
  void joinedCampbellFilesAreMatchedByTheirNames() throws IOException {
    LogFile file =
        open(
            """
        "TOA5","East","CR1000X","1","CR1000X.Std.05","CPU:a.CR1X","1","Soil"
        "TIMESTAMP","RECORD","VWC","VWC_2","PA","PA_2"
        "TS","RN","m^3/m^3","m^3/m^3","uSec","uSec"
        "","","Smp","Smp","Smp","Smp"
        "2024-05-20 23:00:00",7,0.1,"NAN",20,21
        "2024-05-20 24:00:00",8,7999,0.4,20,21
        "TOA5","East","CR1000X","1","CR1000X.Std.05","CPU:b.CR1X","2","Soil"
        "TIMESTAMP","RECORD","VWC_2","VWC"
        "TS","RN","m^3/m^3","m^3/m^3"
        "","","Smp","Smp"
        "2024-05-21 00:00:00",0,0.4,"NAN"
        "2024-05-21 01:00:00",1,0.6,0.5
        """);
    assertThat(Arrays.deepToString(read(file, "VWC").log().values()))
        .isEqualTo("[[0.1, NaN], [NaN, 0.4], [0.5, 0.6]]");
    assertThat(notes).anyMatch(note -> note.contains("Equal rows count once"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "z6-1,Port1,Port2,Port8\n# Records: 2,TEROS 10,TEROS 10,Barometer\nTimestamps, m3/m3 Water Content, m3/m3 Water Content, degree_C Logger Temperature",
        "EM1,Port 1,Port 2,Port 5\n2 records,EC-5 Soil Moisture,10HS Soil Moisture,Battery\nMeasurement Time,m³/m³ VWC,m³/m³ VWC,% Battery",
        "Measurement Time,Port 1 EC-5 m³/m³ VWC,Port 2 10HS Soil Moisture m³/m³ VWC,Port 7 Battery % Battery"
      })
  void metersPortsAreSites(String header) throws IOException {
    ChosenLog log =
        read(open(header + "\n5/20/2024 1:00 PM,0.1,#N/A,90\n5/20/2024 2:00 PM,0.3,0.4,91"));
    assertThat(log.log().sites()).containsExactly("Port 1", "Port 2");
    assertThat(Arrays.deepToString(log.log().values())).isEqualTo("[[0.1, NaN], [0.3, 0.4]]");
    assertThat(Quantity.sameUnit(log.unit(), "m^3/m^3")).isTrue();
  }

  @Test
  void aMeterWorkbookIsReadFromAllItsProcessedSheets() throws IOException {
    Path file = folder.resolve("z6.xls");
    try (HSSFWorkbook book = new HSSFWorkbook();
        OutputStream out = Files.newOutputStream(file)) {
      String header =
          "z6-1,Port 1,Port 2;Records: 1,TEROS 10,TEROS 10;Timestamp,m³/m³ Water Content,m³/m³ Water Content;";
      sheet(book, "Processed Data Config 1", header + "2024-05-20,0.1,0.2");
      sheet(book, "Raw Data Config 1", header + "2024-05-20,1800,1900");
      sheet(
          book,
          "Processed Data Config 2",
          header.replace("Port 1", "Port 3") + "2024-05-21,0.3,0.4");
      sheet(book, "Metadata", "Device Name,East");
      book.write(out);
    }
    Log log = read(LogFile.of(Formats.read(file), List.of())).log();
    assertThat(log.sites()).containsExactly("Port 1", "Port 2", "Port 3");
    assertThat(Arrays.deepToString(log.values())).isEqualTo("[[0.1, 0.2, NaN], [NaN, 0.4, 0.3]]");
    assertThat(read(LogFile.of(Formats.read(file), List.of("Raw Data Config 1"))).log().values()[0])
        .containsExactly(1800, 1900);
  }

  private static void sheet(HSSFWorkbook book, String name, String rows) {
    HSSFSheet sheet = book.createSheet(name);
    Pattern.compile(";")
        .splitAsStream(rows)
        .forEach(
            line -> {
              HSSFRow row = sheet.createRow(sheet.getPhysicalNumberOfRows());
              Pattern.compile(",")
                  .splitAsStream(line)
                  .forEach(
                      cell -> row.createCell(row.getPhysicalNumberOfCells()).setCellValue(cell));
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "#;Date Time, GMT-07:00;Temp, °C (LGR S/N: 1, SEN S/N: 2, LBL: north);Temp, °C (LGR S/N: 1, SEN S/N: 3, LBL: south);Stopped (LGR S/N: 1) | north;south",
        "#;Date Time, GMT-07:00;Temp, °C (LGR S/N: 1, SEN S/N: 2, LBL: bed);Temp, °C (LGR S/N: 1, SEN S/N: 3, LBL: bed);Stopped (LGR S/N: 1) | bed 2;bed 3",
        "#;Date Time, GMT-07:00;Temp, °C (LGR S/N: 1, SEN S/N: 1);Temp, °C (LGR S/N: 1, SEN S/N: 1);Stopped (LGR S/N: 1) | 1;1 sensor 2",
        "#;Date Time, GMT-07:00;Temp, °C;Temp, °C;Coupler Attached | Sensor 1;Sensor 2",
        "Line#;Date;Temperature (S-TMB 10:21-1), °C, East;Temperature (S-TMB 10:22-1),°C,East,gate;Battery (U30 BATTERY 10:10-B), V | 21-1;gate",
        "#;Date-Time (CET);Ch: 1 - Temperature   (°C );Ch: 2 - Temperature   (°C );Host Connected | Channel 1;Channel 2"
      })
  void hobosSensorsAreSites(String header, String sites) throws IOException {
    ChosenLog log =
        read(
            open(
                "Plot Title: East\n"
                    + header
                    + "\n1;05/20/2024 01:00:00 PM;10.5;-888.88;\n2;05/20/2024 01:12:41 PM;;;Logged\n3;05/20/2024 02:00:00 PM;11.5;12.5;\n"));
    assertThat(log.log().sites()).containsExactly(sites.split(";"));
    assertThat(Arrays.deepToString(log.log().values())).isEqualTo("[[10.5, NaN], [11.5, 12.5]]");
    assertThat(log.unit()).isEqualTo("°C");
  }

  @Test
  void twoReadingsAtOneTimeAreRefusedUnlessTheClocksWentBack() throws IOException {
    String log = "time,A,B\nDAY 01:00,1,2\nDAY 02:00,3,4\nDAY 02:00,5,6\nDAY 03:00,7,8";
    assertThat(read(open(log.replace("DAY", "2024-10-27"))).log().values()[1])
        .containsExactly(3, 4);
    assertThat(notes).singleElement().asString().contains("clocks go back");
    LogFile summer = open(log.replace("DAY", "2024-07-27"));
    assertThatThrownBy(() -> read(summer)).hasMessageContaining("Row 4 gives A a second reading");
  }

  @Test
  void anOrderOfDatesIsTakenOnlyWithEvidenceAndANotice() throws IOException {
    assertThat(read(open("date,A,B\n20/05/24,1,2\n21/05/24,3,4")).log().clock(0))
        .hasToString("2024-05-20T00:00");
    assertThat(notes).singleElement().asString().contains("with the day first");
    assertAsks(open("date,A,B\n24/05/20,1,2\n24/05/21,3,4"));
    assertAsks(open("date,A,B\n24-May-20,1,2\n24-May-21,3,4"));
    assertAsks(open("date,A,B\n05.01.2024,1,2\n05.02.2024,3,4"));
  }

  @Test
  void unnamedColumnsOfVeryDifferentSizesGetANotice() throws IOException {
    read(open("date,A,B\n2024-05-20,0.2,600\n2024-05-21,0.3,700"));
    assertThat(notes).singleElement().asString().contains("B are many times those of A");
  }
}
