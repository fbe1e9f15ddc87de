"""What is handed over: drawings, tables, the report and MoorDyn models."""
