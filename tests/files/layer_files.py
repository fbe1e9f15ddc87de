from moorcheck.engine.files.plans import write_plan
from moorcheck.engine.progress import no_progress


def write_layers(path, layers):
    """A GeoPackage of just these layers, which need not make a plan."""
    write_plan._write_tables(path, write_plan._geopackage_tables(layers), no_progress)
