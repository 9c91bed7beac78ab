#!/usr/bin/env python3
"""Writes the synthetic GeoTIFFs that the raster reader is tested on.

Run it from the project's root, with GDAL's Python bindings installed (on Debian, python3-gdal):

    python3 tools/test-rasters.py

GDAL encodes and places every file, so the tests check the reader against an independent writer.
"""

import glob
import json
import os
import shutil

import numpy
from osgeo import gdal, ogr, osr

gdal.UseExceptions()
FOLDER = "src/test/resources/rasters"
EAST, NORTH = 447_000, 4_654_000

# Name, type of sample and creation options. Each holds the same pixels.
ENCODINGS = [
    ("byte-plain", gdal.GDT_Byte, ""),
    ("byte-packbits", gdal.GDT_Byte, "COMPRESS=PACKBITS BLOCKYSIZE=7"),
    ("byte-lzw", gdal.GDT_Byte, "COMPRESS=LZW"),
    ("int16-lzw-predictor", gdal.GDT_Int16, "COMPRESS=LZW PREDICTOR=2 ENDIANNESS=BIG"),
    ("uint16-deflate-tiled", gdal.GDT_UInt16, "COMPRESS=DEFLATE PREDICTOR=2 TILED=YES BLOCKXSIZE=32 BLOCKYSIZE=16"),
    ("int32-bigtiff", gdal.GDT_Int32, "COMPRESS=DEFLATE BIGTIFF=YES"),
    ("float32-lzw-one-strip", gdal.GDT_Float32, "COMPRESS=LZW BLOCKYSIZE=70"),
    ("float32-predictor", gdal.GDT_Float32, "COMPRESS=DEFLATE PREDICTOR=3"),
    ("float64-big-endian", gdal.GDT_Float64, "COMPRESS=DEFLATE ENDIANNESS=BIG TILED=YES BLOCKXSIZE=48 BLOCKYSIZE=48"),
    ("zstd", gdal.GDT_Byte, "COMPRESS=ZSTD"),
    ("zstd-top-level", gdal.GDT_Float32, "COMPRESS=ZSTD ZSTD_LEVEL=22 PREDICTOR=3"),
]

# Name, system, side of a pixel in its unit, and the angle of its rows.
PLACEMENTS = [
    ("utm", "EPSG:32615", 10, 0),
    ("degrees", "EPSG:4326", 0.0001, 0),
    ("mercator", "EPSG:3857", 13, 0),
    ("feet", "EPSG:3417", 33, 0),
    ("own-albers", "+proj=aea +lat_0=23 +lon_0=-96 +lat_1=29.5 +lat_2=45.5 +x_0=1000 +datum=WGS84", 10, 0),
    ("own-feet", "+proj=lcc +lat_0=41 +lon_0=-93 +lat_1=42 +lat_2=43 +x_0=50000 +datum=WGS84 +units=us-ft", 33, 0),
    ("modis", "+proj=sinu +R=6371007.181", 12, 0),
    ("turned", "EPSG:32615", 10, 25),
    ("pixel-is-point", "EPSG:32615", 10, 0),
]


def system(text):
    found = osr.SpatialReference()
    found.SetFromUserInput(text)
    found.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return found


def write(name, bands, kind, options, crs="EPSG:32615", placement=(EAST, 10, 0, NORTH + 700, 0, -10)):
    height, width = bands[0].shape
    file = gdal.GetDriverByName("GTiff").Create(f"{FOLDER}/{name}.tif", width, height, len(bands), kind, options.split())
    file.SetSpatialRef(system(crs))
    file.SetGeoTransform(placement)
    for number, band in enumerate(bands, 1):
        file.GetRasterBand(number).WriteArray(band)
    return file


def encodings():
    row, column = numpy.mgrid[0:70, 0:90]
    # Irregular enough to fill the LZW table, which then starts again.
    pixels = (column * column * 31 + row * row * row * 17 + row * column * 7) % 251
    for name, kind, options in ENCODINGS:
        write(name, [pixels], kind, options)
    for name, layout in ("bands-by-pixel", "PIXEL"), ("bands-by-band", "BAND"):
        bands = [row, numpy.where(column < 30, -9999, column + row - 100), column]
        file = write(name, bands, gdal.GDT_Int16, f"COMPRESS=DEFLATE PREDICTOR=2 INTERLEAVE={layout}")
        second = file.GetRasterBand(2)
        second.SetNoDataValue(-9999)
        second.SetDescription("Wetness")
        second.SetScale(0.5)
        second.SetOffset(3)


def placements():
    """Two bands hold each pixel's metres east and north of the field's corner."""
    utm = system("EPSG:32615")
    row, column = numpy.mgrid[0:36, 0:48] + 0.5
    for name, crs, side, degrees in PLACEMENTS:
        x, y, _ = osr.CoordinateTransformation(utm, system(crs)).TransformPoint(EAST + 100, NORTH + 100)
        along, across = side * numpy.cos(numpy.radians(degrees)), side * numpy.sin(numpy.radians(degrees))
        left, top = x - 24 * along - 18 * across, y - 24 * across + 18 * along
        centres = numpy.c_[(left + column * along + row * across).flat, (top + column * across - row * along).flat]
        metres = numpy.array(osr.CoordinateTransformation(system(crs), utm).TransformPoints(centres))
        bands = [numpy.rint(10 * (metres[:, 0] - EAST)), numpy.rint(10 * (metres[:, 1] - NORTH))]
        file = write(name, [band.reshape(row.shape) for band in bands], gdal.GDT_Int16,
                     "COMPRESS=DEFLATE PREDICTOR=2", crs, (left, along, across, top, across, -along))
        for number in 1, 2:
            file.GetRasterBand(number).SetScale(0.1)
        if name == "pixel-is-point":
            file.SetMetadataItem("AREA_OR_POINT", "Point")


def meanings():
    """Small files with masks and side-cars. Beside each goes a table of what GDAL makes of it."""
    row, column = numpy.mgrid[0:18, 0:21]
    pixels = 1 + 3 * row + column
    shown = numpy.where((row + 2 * column) % 5 == 0, 0, 255)
    tiles = "TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16 COMPRESS=DEFLATE"

    def make(name, bands=(pixels,), options="", kind=gdal.GDT_Byte):
        return write(f"meant/{name}", bands, kind, options)

    def mask(file, inside):
        gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", inside)
        file.CreateMaskBand(gdal.GMF_PER_DATASET)
        file.GetRasterBand(1).GetMaskBand().WriteArray(shown)
        return file

    def describe(file, text, scale, no_data):
        band = file.GetRasterBand(1)
        band.SetDescription(text)
        band.SetUnitType(text[:2])
        band.SetScale(scale)
        band.SetOffset(-scale)
        band.SetNoDataValue(no_data)

    def beside(name, text):
        with open(f"{FOLDER}/meant/{name}.tif.aux.xml", "w", encoding="utf-8") as out:
            out.write(f"<PAMDataset>{text}</PAMDataset>\n")

    mask(make("mask-inside"), "YES")
    mask(make("mask-big-tiled", options=tiles + " BIGTIFF=YES ENDIANNESS=BIG"), "YES")
    mask(make("mask-beside", (pixels, pixels + 1)), "NO")
    file = mask(make("mask-and-no-data"), "YES")
    file.GetRasterBand(1).SetNoDataValue(53)
    gdal.Translate(f"{FOLDER}/meant/mask-cog.tif", f"{FOLDER}/meant/mask-inside.tif", format="COG",
                   creationOptions=["COMPRESS=ZSTD", "PREDICTOR=YES", "OVERVIEW_COUNT=2"])
    file = make("mask-each-band", (pixels, pixels + 1))
    gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", "NO")
    for number in 1, 2:
        file.GetRasterBand(number).CreateMaskBand(0)
    for number, hidden in (1, shown), (2, 255 - shown):
        file.GetRasterBand(number).GetMaskBand().WriteArray(hidden)
    make("alpha", (pixels, shown), "ALPHA=YES", gdal.GDT_UInt16)
    make("alpha-beside", (pixels, shown))
    beside("alpha-beside", '<PAMRasterBand band="2"><ColorInterp>Alpha</ColorInterp></PAMRasterBand>')
    make("alpha-denied", (pixels, pixels, pixels, shown))
    beside("alpha-denied", '<PAMRasterBand band="4"><ColorInterp>Gray</ColorInterp></PAMRasterBand>')
    make("no-data-colour", (column % 2, column % 3, row % 3)).SetMetadataItem("NODATA_VALUES", "0 0 0")
    make("three-bits", (pixels % 8, row % 8), "NBITS=3 COMPRESS=LZW")
    describe(make("tags"), "µS <5 & more", 0.25, 53)
    # A baseline TIFF has no room for any of this, so GDAL writes it all beside the file.
    describe(make("side-car", (pixels / 3,), "PROFILE=BASELINE", gdal.GDT_Float64), "dS/m", 2, 53 / 3)
    describe(make("both"), "inside", 2, 53)
    beside("both", """<SRS>EPSG:32614</SRS><GeoTransform>500000, 5, 1, 4000000, 2, -5</GeoTransform>
<PAMRasterBand band="1"><Description>beside</Description><NoDataValue>54</NoDataValue>
<Scale>7</Scale><Offset>1</Offset><UnitType>ft</UnitType></PAMRasterBand>""")
    file = None
    for name in sorted(glob.glob(f"{FOLDER}/meant/*.tif")):
        with open(name[:-3] + "json", "w", encoding="utf-8") as out:
            print(json.dumps(as_gdal_reads(gdal.Open(name)), separators=(",", ":")), file=out)


def as_gdal_reads(file):
    """Of the rows 15 and 16 and, in them, the columns 3 to 19. As in gdalwarp, masks and no-data both hide."""
    bands = []
    for band in map(file.GetRasterBand, range(1, file.RasterCount + 1)):
        if band.GetColorInterpretation() != gdal.GCI_AlphaBand:
            samples, shown = (each.ReadAsArray(3, 15, 17, 2).ravel().tolist() for each in (band, band.GetMaskBand()))
            values = [sample * (band.GetScale() or 1) + (band.GetOffset() or 0)
                      if seen and sample != band.GetNoDataValue() else None for sample, seen in zip(samples, shown)]
            bands.append({"description": band.GetDescription(), "unit": band.GetUnitType(), "values": values})
    return {"system": file.GetSpatialRef().GetAuthorityCode(None), "transform": file.GetGeoTransform(), "bands": bands}


def classes():
    """Strips of 50, 100 and 50 m across the field, the middle one with an island of the first."""
    row, column = numpy.mgrid[0:20, 0:20]
    strips = numpy.select([(column < 5) | ((abs(row - 9.5) < 2) & (abs(column - 9.5) < 2)), column < 15], [7, 2], 4)
    names = {2: "Löss", 4: "Peat", 7: "Sand"}

    def make(name, pixels=strips, kind=gdal.GDT_Byte):
        return write(f"patches/{name}", [pixels], kind, "COMPRESS=DEFLATE", placement=(EAST, 10, 0, NORTH + 200, 0, -10))

    file = make("listed")
    file.GetRasterBand(1).SetCategoryNames([names.get(value, "") for value in range(8)])
    file = make("table")
    table = gdal.RasterAttributeTable()
    table.CreateColumn("Count", gdal.GFT_Integer, gdal.GFU_PixelCount)
    table.CreateColumn("Value", gdal.GFT_Integer, gdal.GFU_MinMax)
    table.CreateColumn("Soil", gdal.GFT_String, gdal.GFU_Name)
    for index, (value, name) in enumerate(names.items()):
        table.SetValueAsInt(index, 1, value)
        table.SetValueAsString(index, 2, name)
    file.GetRasterBand(1).SetDefaultRAT(table)
    make("esri")
    file = ogr.GetDriverByName("ESRI Shapefile").CreateDataSource(f"{FOLDER}/patches/esri.tif.vat.dbf")
    table = file.CreateLayer("vat", geom_type=ogr.wkbNone)
    for title, kind in ("Value", ogr.OFTInteger), ("Colour", ogr.OFTString), ("Class_Name", ogr.OFTString):
        table.CreateField(ogr.FieldDefn(title, kind))
    for value, name in names.items():
        record = ogr.Feature(table.GetLayerDefn())
        record["Value"], record["Colour"], record["Class_Name"] = value, "red", name
        table.CreateFeature(record)
    make("bare", numpy.where((row == 3) & (column == 8), 200, strips))
    file = make("with-unit")
    file.GetRasterBand(1).SetUnitType("%")
    speckles = numpy.random.RandomState(3).rand(24, 24) < numpy.linspace(0.1, 0.9, 24)
    write("patches/speckled", [1 + speckles], gdal.GDT_Byte, "COMPRESS=DEFLATE",
          placement=(EAST - 20, 10, 0, NORTH + 220, 0, -10))
    make("heights", 300 + column // 5, gdal.GDT_Int16)


for folder in "meant", "patches":
    shutil.rmtree(f"{FOLDER}/{folder}", ignore_errors=True)
    os.makedirs(f"{FOLDER}/{folder}")
meanings()
classes()
encodings()
placements()
