"""What pedometry costs on a Cortex-M. `examples/firmware/cost` runs it."""
