project = "Tree rings"
author = "Gil Ash"
extensions = ["sphinxcontrib_amsrefs"]
amsrefs_databases = ["library.json"]
amsrefs_style = "chicago-notes-bibliography-subsequent-ibid"
latex_documents = [("index", "thesis.tex", project, author, "manual")]
