"""NetCDF grids that name no CRS, as GEBCO's and EMODnet's do, written by scipy."""

from scipy.io import netcdf_file

CF_AXES = ({"units": "degrees_east"}, {"units": "degrees_north"})


def write_netcdf(path, lon, lat, grids, axes=CF_AXES):
    """`grids` is {name: (lat, lon) values}, and `axes` has the attributes of the two axes."""
    with netcdf_file(str(path), "w") as file:
        for name, values, attributes in zip(("lon", "lat"), (lon, lat), axes):
            file.createDimension(name, len(values))
            axis = file.createVariable(name, "d", (name,))
            axis[:] = values
            for key, text in attributes.items():
                setattr(axis, key, text)
        for name, values in grids.items():
            file.createVariable(name, "d", ("lat", "lon"))[:] = values
    return path
