extensions = ["sphinxcontrib_amsrefs", "myst_parser"]
amsrefs_options = "author-year, initials"
