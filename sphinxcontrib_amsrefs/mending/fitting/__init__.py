"""Fit a mended entry to the style that will print it, be that one of our tables or a CSL style."""
