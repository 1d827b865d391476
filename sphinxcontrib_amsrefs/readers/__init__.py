"""Readers for amsrefs source and BibTeX databases."""
