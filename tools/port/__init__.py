"""The benchmark of ports/c. `tools/port/check` runs it."""
