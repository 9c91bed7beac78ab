package org.fieldplan.app.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WhereaboutsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "43.9240, -93.9750",
        " (43.924,-93.975)\n",
        "43.924\t−93.975",
        "43,9240 -93,9750",
        "43,9240, -93,9750",
        "43,924,-93,975",
        "43,924; -93,975",
        "43.924N 93.975W",
        "n43.924 w93.975",
        "93.975° W, 43.924° N",
        "43°55'26.4\"N 93°58'30.0\"W",
        "43°55′26,4″N, 93°58′30″W",
        "N 43° 55.44' W 093° 58.5'",
        "43 55.44 -93 58.5",
        "43 55 26.4 N 93 58 30 W",
        "43°55'26.4''N93°58'30''W",
        "43:55:26.4N 93:58:30W",
        "Lat: 43.924 Lon: -93.975",
        "lng=-93.975, lat=43.924",
        "geo:43.924,-93.975;u=35",
        "geo:0,0?q=43.924,-93.975(Pond field)",
        "https://www.google.com/maps/@43.924,-93.975,823m/data=!3m1!1e3",
        "https://www.google.de/maps/place/Farm/@43.9,-93.9,14z/data=!4m6!8m2!3d43.924!4d-93.975!16s",
        "https://www.google.com/maps/search/?api=1&query=43.924%2C-93.975",
        "google.com/maps/place/43%C2%B055'26.4%22N+93%C2%B058'30.0%22W/@43.9,-93.9,14z",
        "Our farm: https://maps.google.com/?q=43.924,+-93.975",
        "https://maps.apple.com/?ll=43.924,-93.975&q=100%",
        "https://maps.apple.com/place?coordinate=43.924%2C-93.975&name=Pin",
        "https://www.bing.com/maps?cp=43.924%7E-93.975&lvl=16",
        "https://bing.com/maps/default.aspx?cp=1~2&sp=point.43.924_-93.975_Farm",
        "https://www.openstreetmap.org/#map=16/43.9240/-93.9750&layers=C",
        "https://www.openstreetmap.org/?mlat=43.924&mlon=-93.975#map=12/43.9/-93.9"
      })
  void coordinatesAreReadAsPeoplePasteThem(String text) {
    Point place = Whereabouts.read(text).degrees().orElseThrow();
    assertThat(new double[] {place.y(), place.x()})
        .containsExactly(new double[] {43.924, -93.975}, within(1e-9));
  }

  @Test
  void aSignCountsForTheMinutesOfZeroDegrees() {
    assertThat(Whereabouts.read("-0°30' -0°15'").degrees()).contains(new Point(-0.25, -0.5));
    assertThat(Whereabouts.read("12,5,13,5").degrees()).contains(new Point(13.5, 12.5));
    assertThat(Whereabouts.read("33.5 S 151 E").degrees()).contains(new Point(151, -33.5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Waseca, Minnesota",
        "56093",
        "114 55",
        "00-950",
        "6708 NE",
        "N1 9GU",
        "12 N 5th St",
        "N° 5, rue de Lyon",
        "Sens",
        "北京"
      })
  void namesAndPostcodesAreSearchedFor(String text) {
    assertThat(Whereabouts.read(text)).isEqualTo(Whereabouts.called(text));
  }

  @Test
  void aLinkWithOnlyANameIsSearchedForByThatName() {
    assertThat(Whereabouts.read("https://maps.apple.com/?q=Smith+%26+Sons"))
        .isEqualTo(Whereabouts.called("Smith & Sons"));
    assertThat(Whereabouts.read("geo:0,0?q=Waseca")).isEqualTo(Whereabouts.called("Waseca"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "https://maps.app.goo.gl/Ab12|shortened",
        "osm.org/go/0EEQjE--|shortened",
        "https://www.openstreetmap.org/way/12|does not say where",
        "-93.975, 43.924|latitude comes first",
        "447650.5, 4654500.5|no place on Earth",
        "43.924|cannot be read",
        "43°75'N 93°58'W|cannot be read",
        "43.9N 93.9S|cannot be read",
        "geo:1,2;crs=moon|WGS 84",
        "` `|Type a place"
      })
  void whatIsNoPlaceGetsAPlainMessage(String text, String message) {
    assertThatThrownBy(() -> Whereabouts.read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
