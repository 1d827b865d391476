extensions = ["sphinxcontrib_amsrefs"]
project = "book"
amsrefs_options = ["backrefs"]
amsrefs_preamble = r"""
\newcommand{\Z}{\Bbb Z}
\DeclareMathOperator{\rank}{rank}
"""
