"""Training of the neural motion gate."""
