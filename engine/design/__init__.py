"""Design tools: lay out, size and find the reserve."""
