"""Fits the weights that the crate ships. Run it through tools/train."""
