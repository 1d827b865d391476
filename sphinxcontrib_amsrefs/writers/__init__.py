"""Rich text and entries as strings."""
