package org.fieldplan.app.online;

/** What FieldPlan may ask for on the web, and whom it asks unless the user names another. */
public enum Service {
  SEARCH("Place search", "OpenStreetMap's Nominatim", "https://nominatim.openstreetmap.org"),
  CATALOGUE("Satellite catalogue", "Element 84 and Amazon", FreeLayers.USUAL_CATALOGUE.toString()),
  ELEVATION("Elevation", "Amazon", FreeLayers.USUAL_ELEVATION.toString()),
  USGS(
      "Pictures of the USA",
      "USGS",
      "https://basemap.nationalmap.gov/arcgis/rest/services/USGSImageryOnly/MapServer/tile/{z}/{y}/{x}"),
  IGN(
      "Pictures of France",
      "IGN",
      "https://data.geopf.fr/tms/1.0.0/ORTHOIMAGERY.ORTHOPHOTOS/{z}/{x}/{y}.jpeg"),
  PDOK(
      "Pictures of the Netherlands",
      "PDOK",
      "https://service.pdok.nl/hwh/luchtfotorgb/wmts/v1_0/Actueel_orthoHR/EPSG:3857/{z}/{x}/{y}.jpeg"),
  PNOA(
      "Pictures of Spain",
      "CNIG",
      "https://www.ign.es/wmts/pnoa-ma?service=WMTS&request=GetTile&version=1.0.0&layer=OI.OrthoimageCoverage&style=default&format=image/jpeg&tilematrixset=GoogleMapsCompatible&tilematrix={z}&tilerow={y}&tilecol={x}");

  private final String title;
  private final String owner;
  private final String usual;

  Service(String title, String owner, String usual) {
    this.title = title;
    this.owner = owner;
    this.usual = usual;
  }

  public String title() {
    return title;
  }

  String owner() {
    return owner;
  }

  public String usual() {
    return usual;
  }

  /** Whether its address is a pattern for map tiles. */
  boolean isTiled() {
    return usual.contains("{z}");
  }
}
