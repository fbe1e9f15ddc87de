"""The plan: schema, settings and catalogs. Tables come in, linked arrays go out."""
