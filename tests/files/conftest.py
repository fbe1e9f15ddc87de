"""Small plans off Anzio, written by tools other than our own writer."""

import json

import numpy as np
import pytest
import rasterio
from pyproj import Transformer
from shapely.geometry import LineString, Point, box, mapping

from moorcheck.engine.plan.settings import Settings
from moorcheck.engine.site.depths import depth_model

UTM = "EPSG:32633"
EAST, NORTH = 302_000.0, 4_591_000.0


class Drawings:
    """Shapes are in metres from a corner of the UTM grid."""

    origin = (EAST, NORTH)

    def __init__(self, folder):
        self.folder = folder

    def marina(self):
        """A pontoon on four splayed chains, with one boat: {layer: [(shape, attributes)]}."""
        ends = [((2, 0), (-8, -16)), ((28, 0), (38, -16)), ((2, 2), (-8, 18)), ((28, 2), (38, 18))]
        return {
            "pontili": [(box(0, 0, 30, 2), {"nome": "Città n°1"})],
            "posti_barca": [(box(12, 2, 16, 14), {"nome": "P1", "lft": "11,5"})],
            "corpi_morti": [
                (Point(block), {"nome": f"CM{i}", "massa": "5,5", "lotto": i or None})
                for i, (_, block) in enumerate(ends)
            ],
            "catene": [(LineString(end), {"diametro": 20}) for end in ends],
        }

    def geojson(self, name, features, crs=UTM, state_crs=True):
        project = Transformer.from_crs(UTM, crs, always_xy=True).transform

        def place(nested):
            if isinstance(nested[0], float):
                return [*project(EAST + nested[0], NORTH + nested[1]), *nested[2:]]
            return [place(part) for part in nested]

        def geometry(shape):
            return {"type": shape.geom_type, "coordinates": place(mapping(shape)["coordinates"])}

        content = {"type": "FeatureCollection"}
        if state_crs:
            content["crs"] = {"type": "name", "properties": {"name": crs}}
        content["features"] = [
            {"type": "Feature", "properties": cells, "geometry": geometry(shape)}
            for shape, cells in features
        ]
        path = self.folder / f"{name}.geojson"
        path.parent.mkdir(exist_ok=True)
        path.write_text(json.dumps(content, ensure_ascii=False), encoding="utf-8")
        return path

    def plan(self, folder="plan", crs=None):
        """The marina as a folder of GeoJSON files. `crs` is {layer: CRS}."""
        for name, features in self.marina().items():
            self.geojson(f"{folder}/{name}", features, (crs or {}).get(name, UTM))
        return self.folder / folder

    def dxf(self, layers, extra=()):
        """`extra` holds further entities as (type, layer, [(group code, value)])."""
        entities = [self._entity(name, shape) for name in layers for shape, _ in layers[name]]
        codes = [(0, "SECTION"), (2, "ENTITIES")]
        for number, (kind, layer, groups) in enumerate([*entities, *extra]):
            codes += [(0, kind), (5, f"{number + 160:X}"), (100, "AcDbEntity"), (8, layer), *groups]
        codes += [(0, "ENDSEC"), (0, "EOF")]
        path = self.folder / "marina.dxf"
        path.write_text("".join(f"{code}\n{value}\n" for code, value in codes), encoding="utf-8")
        return path

    def blocks_dxf(self, attributes, layer="CORPI MORTI", constants=(), handles=True, **options):
        """The marina, with its blocks as squares that have these {tag: text} attributes."""
        marina = self.marina()
        places = options.get("places") or [p.coords[0] for p, _ in marina.pop("corpi_morti")]
        extra = []
        for (x, y), texts in zip(places, attributes):
            at = [(10, EAST + x), (20, NORTH + y)]
            extra.append(("INSERT", layer, [(100, "AcDbBlockReference"), (66, 1), (2, "CM"), *at]))
            for tag, text in texts.items():
                beside = [(10, EAST + x + 3), (20, NORTH + y), (40, 0.3), (1, text)]
                named = [(100, "AcDbAttribute"), (2, tag), (70, 0)]
                extra.append(("ATTRIB", layer, [(100, "AcDbText"), *beside, *named]))
            extra.append(("SEQEND", layer, []))
        corners = [(-1, -1), (1, -1), (1, 1), (-1, 1)]
        codes = [(0, "SECTION"), (2, "HEADER"), (9, "$DWGCODEPAGE")]
        codes += [(3, options.get("page", "ANSI_1252")), (0, "ENDSEC"), (0, "SECTION")]
        codes += [(2, "BLOCKS"), (0, "BLOCK"), (2, "CM"), (10, 0), (20, 0)]
        codes += [(0, "LWPOLYLINE"), (8, "0"), (90, 4), (70, 1)]
        codes += [pair for x, y in corners for pair in ((10, x), (20, y))]
        for tag, text, flags in constants:
            codes += [(0, "ATTDEF"), (8, "0"), (10, 0), (20, 0), (1, text), (2, tag), (70, flags)]
        codes += [(0, "ENDBLK"), (0, "ENDSEC")]
        path = self.dxf(marina, extra)
        lines = path.read_text(encoding="utf-8").splitlines()
        codes += [pair for pair in zip(lines[::2], lines[1::2]) if handles or pair[0] != "5"]
        text = "".join(f"{code}\n{value}\n" for code, value in codes)
        path.write_text(text, encoding=options.get("encoding", "utf-8"))
        return path

    def _entity(self, layer, shape):
        closed = shape.geom_type == "Polygon"
        points = shape.exterior.coords[:-1] if closed else shape.coords
        vertices = [pair for x, y in points for pair in ((10, EAST + x), (20, NORTH + y))]
        if shape.geom_type == "Point":
            return "POINT", layer, [(100, "AcDbPoint"), *vertices]
        head = [(100, "AcDbPolyline"), (90, len(points)), (70, int(closed))]
        return "LWPOLYLINE", layer, head + vertices

    def raster(self, values, transform=None, name="survey.tif", **options):
        """By default 5 m pixels, whose top left corner is at (-50, 50)."""
        scale, offset = options.pop("scale", 1.0), options.pop("offset", 0.0)
        profile = {"crs": UTM, "dtype": values.dtype, **options}
        profile["transform"] = rasterio.Affine(*transform or (5, 0, EAST - 50, 0, -5, NORTH + 50))
        path = self.folder / name
        with rasterio.open(path, "w", "GTiff", *values.shape[::-1], 1, **profile) as raster:
            raster.write(values, 1)
            raster.scales, raster.offsets = (scale,), (offset,)
        return path

    def depths(self, plan, points, **settings):
        model = depth_model(plan.survey, Settings({f"depth.{k}": v for k, v in settings.items()}))
        return model.at(plan.frame.to_local(UTM, np.array(points, dtype=float) + self.origin))


@pytest.fixture
def drawings(tmp_path):
    return Drawings(tmp_path)
