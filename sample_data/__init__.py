"""The sample plans, and the code that draws them: `make samples`."""
