from sphinxcontrib_amsrefs import Row


def house(app, style):
    style.add_field("version")
    style.add_macro("voltext", "tome~")
    style.add_printer("PrintVersion", lambda text, fields: f"version~{text}")

    style.define("nameLE", Row("", r"\textsc", "surname"), Row(",", " ", "initials"))
    style.define(
        "software",
        Row("", r"\PrintAuthors", "author"),
        Row(":", r" \texttt", "title"),
        Row(",", r" \PrintVersion", "version"),
        Row("", r" \PrintDate", "date"),
        Row(".", "", "transition"),
    )


def setup(app):
    app.connect("amsrefs-style", house)
