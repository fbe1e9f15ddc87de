"""What Verify returns: the r_ fields, summaries and explanations."""
