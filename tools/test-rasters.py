#!/usr/bin/env python3
"""Writes the synthetic GeoTIFFs that the raster reader is tested on.

Run it from the project's root, with GDAL's Python bindings installed (on Debian, python3-gdal):

    python3 tools/test-rasters.py

GDAL encodes and places every file, so the tests check the reader against an independent writer.
"""

import os

import numpy
from osgeo import gdal, osr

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


os.makedirs(FOLDER, exist_ok=True)
encodings()
placements()
