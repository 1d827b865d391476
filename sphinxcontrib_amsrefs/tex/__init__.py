"""Just enough TeX to turn field values into rich text."""
