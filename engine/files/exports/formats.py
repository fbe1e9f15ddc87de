"""The contractor's formats, apart from their writers, which are slow to import."""

from ...language import translatable

FORMATS = {
    "gpkg": translatable("a styled GeoPackage"),
    "shp": translatable("a folder of shapefiles"),
    "dxf": translatable("a CAD drawing in metres"),
    "csv": translatable("a folder with the setting-out table, cutting list and quantities"),
    "moordyn": translatable("a folder with a MoorDyn input file for each pontoon, buoy and boat"),
}
