"""What pedometry costs on a Cortex-M. `tools/cost/run` runs it."""
