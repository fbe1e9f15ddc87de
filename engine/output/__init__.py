"""What is handed over: result tables, quantities, figures and the report."""
