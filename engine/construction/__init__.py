"""What a crew builds from: drawings, schedules and quantities."""
