project = 'On Rings'
html_title = 'On Rings'
extensions = ['sphinxcontrib_amsrefs']
exclude_patterns = ['_build']
amsrefs_options = ['alphabetic']
html_static_path = ['_static']
html_css_files = ['paper.css']
html_sidebars = {'**': ['localtoc.html']}
mathjax3_config = {'loader': {'load': ['[tex]/mathtools', '[tex]/textmacros', '[tex]/color', '[tex]/cancel']},
                   'tex': {'packages': {'[+]': ['mathtools', 'textmacros', 'color', 'cancel']}, 'maxBuffer': 100000}}
latex_documents = [('index', 'paper.tex', 'On Rings', '', 'howto')]
latex_additional_files = ['paper.sty']
latex_elements = {'preamble': '\\usepackage{paper}', 'maketitle': '\\papertitle', 'tableofcontents': ''}
