"""Training of the default detector."""
