extensions = ["sphinxcontrib_amsrefs"]
project = "book"
amsrefs_options = ["alphabetic", "backrefs"]
