#!/usr/bin/env python3
"""Writes FieldPlan's catalogue of coordinate systems, and the control points that test it.

Run it from the project's root, with PROJ and pyproj installed (on Debian, python3-pyproj):

    python3 tools/coordinate-systems.py

The catalogue holds definitions from PROJ's copy of the EPSG and Esri registers. The control points
are what PROJ itself makes of each code, so they know nothing of the catalogue or of FieldPlan.
All files are gzipped text with tabs; the first line of each names the versions and the columns.
"""

import gzip
import math
import os
import re
import sqlite3
import warnings

import numpy
import pyproj
from pyproj import CRS, Transformer
from pyproj.database import get_database_metadata, query_crs_info
from pyproj.exceptions import CRSError, ProjError
from pyproj.transformer import TransformerGroup

CATALOGUE = "resources/crs"
CONTROL = "src/test/resources/crs"
LATTICE_DEGREES = 0.25
# Where in a system's area of use the control points lie, as shares of its width and height.
SPOTS = [(0.5, 0.5), (0.21, 0.27), (0.77, 0.19), (0.83, 0.79), (0.29, 0.73)]
# PROJ computes these as if they were a simpler method, which puts places hundreds of metres off.
APPROXIMATED = ["Lambert Conic Conformal (2SP Belgium)", "Lambert Azimuthal Equal Area (Spherical)"]

warnings.simplefilter("ignore")
database = sqlite3.connect(os.path.join(pyproj.datadir.get_data_dir(), "proj.db"))
shifts = {}


def plain(number, places=10):
    return numpy.format_float_positional(round(number, places) + 0.0, trim="-")


def bounds(area):
    return ",".join(plain(edge) for edge in area.bounds) if area else "-180,-90,180,90"


def area_of(crs):
    """Some retired systems state no area; their successor's stands in."""
    query = """SELECT replacement_auth_name, replacement_code FROM deprecation
               WHERE table_name LIKE '%_crs' AND deprecated_auth_name=? AND deprecated_code=?"""
    if crs.area_of_use and crs.area_of_use.west >= -180:
        return crs.area_of_use
    successor = database.execute(query, crs.srs.split(":")).fetchone()
    return successor and area_of(CRS.from_authority(*successor))


def flat(crs):
    """The horizontal part, in two dimensions."""
    part = crs.sub_crs_list[0] if crs.is_compound else crs
    return part.source_crs if part.is_bound else part


def meridian(crs):
    prime = crs.prime_meridian
    return math.degrees(prime.longitude * prime.unit_conversion_factor)


def definition(crs):
    """PROJ's parameters with every name spelt out in figures; empty if PROJ has none."""
    try:
        text = crs.to_proj4() or ""
    except CRSError:
        return ""
    if not text:
        return ""
    terms = dict((term[1:] + "=").split("=")[:2] for term in text.split())
    if terms.pop("nadgrids", "") == "@null":
        terms["proj"] = "webmerc"
    for key in "datum ellps a b R rf f pm units to_meter towgs84 no_defs type wktext vunits".split():
        terms.pop(key, None)
    directions = "".join(axis.direction[0] for axis in crs.axis_info[:2])
    if directions in ("sw", "ws"):
        terms["axis"] = directions + "u"
    terms["a"] = plain(crs.ellipsoid.semi_major_metre, 6)
    terms["b"] = plain(crs.ellipsoid.semi_minor_metre, 6)
    if meridian(crs):
        terms["pm"] = plain(meridian(crs))
    unit = crs.axis_info[0].unit_conversion_factor
    if crs.is_projected and unit != 1:
        terms["to_meter"] = plain(unit, 15)
    if crs.is_geographic and abs(math.degrees(unit) - 1) > 1e-9:
        terms["to_degree"] = plain(math.degrees(unit))
    return " ".join("+" + key + ("=" + value if value else "") for key, value in terms.items())


def helmert(steps):
    """One position-vector transformation for a chain of small ones, at their own epochs."""
    move, turn = numpy.zeros(3), numpy.eye(3)
    for step in steps:
        figure = lambda key: float((re.findall(r"\b%s=(\S+)" % key, step) or [0])[0])
        sign = -1 if "coordinate_frame" in step else 1
        x, y, z = (sign * math.radians(figure(key) / 3600) for key in ("rx", "ry", "rz"))
        matrix = (1 + figure("s") * 1e-6) * numpy.array([[1, -z, y], [z, 1, -x], [-y, x, 1]])
        pivot = numpy.array([figure(key) for key in ("px", "py", "pz")])
        offset = numpy.array([figure(key) for key in "xyz"]) + pivot - matrix @ pivot
        if step.startswith("inv"):
            matrix = numpy.linalg.inv(matrix)
            offset = -matrix @ offset
        move, turn = matrix @ move + offset, matrix @ turn
    scale = numpy.trace(turn) / 3
    angles = [(turn[j][i] - turn[i][j]) / 2 / scale for i, j in ((1, 2), (2, 0), (0, 1))]
    figures = [*move, *(math.degrees(angle) * 3600 for angle in angles), (scale - 1) * 1e6]
    return "helmert\t" + ",".join(plain(figure, 6) for figure in figures)


def lattice(steps, area):
    """What a chain of steps adds to longitude and latitude, in seconds, row by row from the south."""
    chain = Transformer.from_pipeline("proj=pipeline step " + " step ".join(steps))
    west, south, east, north = area.bounds
    gridded = len(steps) > 1 or "gridshift" in steps[0]
    columns = 1 + (math.ceil((east - west) / LATTICE_DEGREES) if gridded else 1)
    rows = 1 + (math.ceil((north - south) / LATTICE_DEGREES) if gridded else 1)
    x, y = numpy.meshgrid(numpy.linspace(west, east, columns), numpy.linspace(south, north, rows))
    moved = numpy.array(chain.transform(x.ravel(), y.ravel())).T
    nodes = numpy.array([x.ravel(), y.ravel()]).T
    seconds = (moved - nodes) * 3600
    known = numpy.isfinite(seconds).all(axis=1)
    for i in numpy.flatnonzero(~known):
        seconds[i] = seconds[known][numpy.linalg.norm(nodes[known] - nodes[i], axis=1).argmin()]
    return "lattice\t%d,%s" % (columns, ",".join(plain(each, 4) for each in seconds.ravel()))


def shifts_of(crs):
    """The numbers of the shifts to WGS 84 that PROJ can use for a system, in PROJ's order.

    A question mark says that they do not cover the system's whole area.
    """
    found = []
    try:
        offered = TransformerGroup(crs, 4326, always_xy=True).transformers
    except (ProjError, IndexError):
        return ""
    for operation in offered:
        if "allpark" in operation.description:
            found.append("?")
            continue
        parts = [
            part
            for part in operation.operations or [operation]
            if getattr(part, "type_name", "") != "Conversion"
        ]
        name = " + ".join(getattr(part, "name", operation.description) for part in parts)
        name = "none" if name.startswith(("noop", "Null")) or not parts else name
        areas = [part.area_of_use for part in parts if part.area_of_use]
        area = areas[0] if len(areas) == 1 else operation.area_of_use if areas else None
        offshore = "- offshore" in (operation.area_of_use.name if area else "")
        key = (name, bounds(area), "offshore" if offshore else "")
        if key not in shifts:
            steps = [step.strip() for step in operation.definition.split("step")]
            steps = [s for s in steps if re.search("=(helmert|molo|cart|hgridshift|geogoffset)", s)]
            # A few shifts count longitude from another meridian than the system's own.
            stated = re.findall(r"inv proj=longlat \S+ pm=(-?[\d.]+)", operation.definition)
            if stated and abs(float(stated[0]) - meridian(crs)) > 1e-6:
                steps.insert(0, "proj=geogoffset dlon=%f" % ((float(stated[0]) - meridian(crs)) * 3600))
            if any(re.search("hgridshift|geogoffset|molodensky", step) for step in steps):
                figures = lattice(steps, area)
            elif steps:
                figures = helmert([step for step in steps if "=cart" not in step])
            else:
                figures = "none\t0"
            shifts[key] = (len(shifts), plain(operation.accuracy, 2), figures)
        found.append(str(shifts[key][0]))
    return ",".join(found)


def aliases(table, authority, code):
    query = "SELECT alt_name FROM alias_name WHERE table_name=? AND auth_name=? AND code=? AND source='ESRI'"
    return [row[0] for row in database.execute(query, (table, authority, code))]


def datum_names(authority, code):
    """What a .prj may call a geographic system or its datum."""
    query = """SELECT d.auth_name, d.code, d.name FROM geodetic_crs c JOIN geodetic_datum d
               ON d.auth_name=c.datum_auth_name AND d.code=c.datum_code WHERE c.auth_name=? AND c.code=?"""
    owner, number, name = database.execute(query, (authority, code)).fetchone()
    name = name.replace(" ensemble", "")
    return [name] + aliases("geodetic_datum", owner, number) + aliases("geodetic_crs", authority, code)


def control_points(crs):
    """x, y, longitude and latitude of each spot, in the axis order that GIS files use."""
    if not area_of(crs):
        return []
    west, south, east, north = area_of(crs).bounds
    width = (east - west) % 360 or 360
    try:
        to_degrees = Transformer.from_crs(crs, 4326, always_xy=True)
    except ProjError:
        return []
    points = []
    for across, up in SPOTS:
        spot = ((west + across * width + 180) % 360 - 180, south + up * (north - south))
        places = 1 if crs.is_projected else 6
        x, y = (round(value, places) for value in to_degrees.transform(*spot, direction="INVERSE"))
        degrees = to_degrees.transform(x, y)
        if all(map(math.isfinite, (x, y, *degrees))):
            points.append(",".join([plain(x), plain(y), *(plain(each, 7) for each in degrees)]))
    return points


def spellings(crs):
    for version in ("WKT1_ESRI", "WKT1_GDAL", "WKT2_2019"):
        try:
            text = crs.to_wkt(version)
        except CRSError:
            continue
        # The older spellings cannot say that a Cassini grid counts south and west.
        if text and not ("Cassini" in text and version != "WKT2_2019" and "+axis" in definition(crs)):
            # Without its codes, the text has to be understood.
            yield re.sub(r',(AUTHORITY|ID)\[[^\]]*\]|,USAGE\[.*BBOX\[[^\]]*\]\]', "", text)


def write(path, columns, lines):
    versions = "PROJ %s, EPSG %s of %s" % (
        pyproj.proj_version_str,
        get_database_metadata("EPSG.VERSION"),
        get_database_metadata("EPSG.DATE"),
    )
    os.makedirs(os.path.dirname(path), exist_ok=True)
    text = "\n".join(["# %s: %s" % (versions, columns), *lines, ""])
    with open(path, "wb") as out:
        out.write(gzip.compress(text.encode(), mtime=0))


def main():
    systems, controls, texts, kinds = [], [], [], set()
    types = ["PROJECTED_CRS", "GEOGRAPHIC_2D_CRS", "GEOGRAPHIC_3D_CRS", "COMPOUND_CRS"]
    for authority in ("EPSG", "ESRI"):
        infos = query_crs_info(authority, types, allow_deprecated=True)
        infos = {info.code: info for info in infos}.values()
        for info in sorted(infos, key=lambda each: (each.deprecated, int(each.code))):
            code = authority + ":" + info.code
            crs = CRS.from_authority(authority, info.code)
            if not 6.3e6 < (crs.ellipsoid.semi_major_metre if crs.ellipsoid else 0) < 6.4e6:
                continue
            if re.match("ESRI:5[34]", code):  # maps of the whole world
                continue
            if crs.is_compound:
                part = flat(crs).to_json_dict().get("id")
                if part:
                    systems.append("%s\t%s\t%s:%s" % (code, info.name, part["authority"], part["code"]))
                continue
            points = control_points(crs)
            checked = points and info.projection_method_name not in APPROXIMATED
            terms = definition(crs) if checked else ""
            whole = crs.to_json_dict()
            base = whole.get("base_crs", whole).get("id", {"authority": "", "code": ""})
            names = aliases("projected_crs", authority, info.code)
            names = names if crs.is_projected else datum_names(authority, info.code)
            fields = [code, info.name, terms, "%s:%s" % (base["authority"], base["code"])]
            fields += [bounds(area_of(crs)), shifts_of(crs) if terms else "", "|".join(names)]
            first = crs.axis_info[0]
            fields.append("north" if (first.abbrev.upper(), first.direction) == ("X", "north") else "")
            systems.append("\t".join(fields))
            state = "retired" if info.deprecated else "current"
            kind = "projected" if crs.is_projected else "geographic"
            controls.append("\t".join([code, state + " " + kind, *points]))
            sort = (fields[3], re.sub(r"\+(?!proj|axis|to_meter)(\w+)=\S+", r"\1", terms))
            if authority == "EPSG" and not info.deprecated and sort not in kinds:
                kinds.add(sort)
                texts += [code + "\t" + text for text in spellings(crs)]
    write(
        CATALOGUE + "/systems.tsv.gz",
        "code, name, parameters, geographic system, area, shifts, other names, where X points; or code, name, horizontal part",
        systems,
    )
    write(
        CATALOGUE + "/shifts.tsv.gz",
        "name, area, offshore, accuracy in metres or -1, kind, figures",
        ["\t".join([*key, *value[1:]]) for key, value in shifts.items()],
    )
    write(CONTROL + "/control-points.tsv.gz", "code, kind, and then x,y,longitude,latitude", controls)
    write(CONTROL + "/well-known-text.tsv.gz", "code, text", texts)


main()
