# The nearest to what the older macOS bundle of QGIS holds, for `make test-oldest`.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.9
  - gdal=3.3
  - matplotlib-base=3.3
  - numpy=1.20.1
  - pandas=1.3
  - pyproj=3.2
  - scipy=1.5
  - shapely=1.7
  - fiona
  - geopandas-base
  - openpyxl
  - rasterio
  - hypothesis
  - pytest
  - pytest-xdist
  - pyyaml
  - pip
  - pip:
      - MoorPy>=1.2,<2
