"""What only QGIS can print: the report as a PDF, and the layout of the anchoring plan."""
