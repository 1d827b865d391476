"""Sentence case spares what is plainly no ordinary word."""

import pytest
from support import Formatter


class SentenceCase(Formatter):
    def load(self, source, **keywords):
        return super().load(source, title_case="sentence", **keywords)


@pytest.fixture
def printed(tmp_path):
    return SentenceCase(tmp_path)


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        (
            "GPT-2: Pre-Training of mRNA Models in R",
            "GPT-2: Pre-training of mRNA models in R",
        ),
        (
            "Thin Sets. Part II: Do They Exist? Yes! Always",
            "Thin sets. Part II: Do they exist? Yes! Always",
        ),
        ("``Thin'' Sets of Type A in A Plane", "“Thin” sets of type A in a plane"),
        ("Comment on ``Thin Sets'' by Many", "Comment on “Thin sets” by many"),
        ("Rings vs. Fields -- A Survey", "Rings vs. fields – A survey"),
        (r"Growth of {\textit{Abies alba}} Under {\ce{CO2}}", "Growth of Abies alba under CO2"),
        (
            "Non-Fermi Liquids and Gaussian Noise over Norway",
            "Non-Fermi liquids and Gaussian noise over Norway",
        ),
        ("Why Sets Lie About Lie Groups in New York", "Why sets lie about Lie groups in New York"),
        ("New Monte Carlo Laplacians", "New Monte Carlo Laplacians"),
        (r"On M{\"o}llerian and M\"ollerian \'Etale Maps", "On Möllerian and Möllerian étale maps"),
        ("On Teak's Lemma: The User's Guide", "On Teak’s lemma: The user’s guide"),
        ("The Gauss--Teak Map of O'Teak", "The Gauss–Teak map of O’Teak"),
        (
            "Pre-training of $p$-Adic 3D k-Means for Fe Films",
            "Pre-training of p-adic 3D k-means for Fe films",
        ),
        ("THE THEORY OF THIN SETS", "The theory of thin sets"),
        ("A NOTE ON FERMI'S GAS II: DNA AND CO2", "A note on Fermi’s gas II: DNA and CO2"),
        (r"\'ETUDE DES M{\'E}THODES ÉPARSES", "Étude des méthodes éparses"),
        ("A {NOTE} {ON} {THIN} {DNA}", "A note on thin DNA"),
        ("{NASA} {AND} rings", "NASA AND rings"),
        ("Rings of Teakov and Elmberg Type", "Rings of Teakov and Elmberg type"),
        ("Ovarian Rings for Oakmanian Pedestrians", "Ovarian rings for Oakmanian pedestrians"),
        (
            "The Median Mammalian Ring on Risky Icebergs",
            "The median mammalian ring on risky icebergs",
        ),
        ("Rings in Wayne Teak's Music", "Rings in Wayne Teak’s music"),
        ("A Review of David Teak and Jeffrey S. Elm", "A review of David Teak and Jeffrey S. Elm"),
        (
            "Max Flow in Gabriel Graphs and the Julia Set",
            "Max flow in Gabriel graphs and the Julia set",
        ),
        ("[Poster] Walking on Rings", "[Poster] Walking on rings"),
        ("10 The Effect of 10 Rings", "10 The effect of 10 rings"),
        ("LAPACK", "LAPACK"),
        ("Sets from Αθηνα", "Sets from Αθηνα"),
    ],
)
def test_title_case_is_lowered(printed, typed, shown):
    assert printed.record(f"title={{{typed}}}") == shown + "."
    assert printed.problems == []


@pytest.mark.parametrize(
    ("kind", "fields"),
    [
        ("article", "title={Flows in the Teak Valley of Elmland}, note={x}, langid={german}"),
        ("article", "title={Flows in the Teak Valley of Elmland}, language={fr}"),
        ("article", "title={Flows in the Teak Valley of Elmland}, language={中文}"),
        ("article", "title={Flows in the Teak Valley of Elmland are slow}"),
        ("inproceedings", "title={T}, booktitle={Flows in the Teak Valley of Elmland}"),
        ("proceedings", "title={Workshop on Flows in the Teak Valley of Elmland}"),
    ],
)
def test_what_stays_as_typed(printed, kind, fields):
    assert "Flows in the Teak Valley of Elmland" in printed.record(fields, kind)


@pytest.mark.parametrize("language", ["en-GB", "english", "English, with French summary"])
def test_english_is_lowered_however_it_is_named(printed, language):
    assert printed.record(f"title={{Thin Sets}}, language={{{language}}}").startswith("Thin sets")


def test_without_complete_bibtex_lowers_all(printed):
    fields = "title={On GPT and Fermi}, booktitle={The IEEE Meeting}"
    assert printed.record(fields, "incollection", complete=False) == (
        "On gpt and fermi, The ieee meeting."
    )


def test_more_proper_names(printed):
    title = "title={Flows in Teak Valley and the Valley of Elmland}"
    assert printed.record(title, proper_names=["Teak Valley", "Elmland"]) == (
        "Flows in Teak Valley and the valley of Elmland."
    )
    with pytest.raises(ValueError, match="must be a string"):
        printed.record(title, proper_names=[1])


def test_proper_names_and_language_in_conf_py(rest_project):
    rest_project.configure(amsrefs_proper_names="Elmland, Teak", language="de")
    rest_project.configure(amsrefs_title_case="sentence")
    record = "@book{k, title={Flows in Elmland Rivers}, language={en}}"
    rest_project.write("r.bib", record)
    rest_project.page("index", ":cite:`k`", ".. bibliography:: r")
    assert rest_project.build().entries() == ["[1] Flows in Elmland rivers (Englisch)."]


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        (
            "Fish of Lake Victoria and the Amazon River",
            "Fish of Lake Victoria and the Amazon River",
        ),
        ("Antarctic Sea Ice and the Dirac Delta", "Antarctic sea ice and the Dirac delta"),
        ("Fish of the Lake and the River", "Fish of the lake and the river"),
        ("The U.S. Economy of Web 2.0. Some Notes", "The U.S. economy of web 2.0. Some notes"),
    ],
)
def test_places_and_abbreviations(printed, typed, shown):
    assert printed.record(f"title={{{typed}}}") == shown + "."


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("Thin Sets Of the Plane", "Thin sets of the plane"),
        ("Thin Sets near Gaussians", "Thin sets near Gaussians"),
        ("Thin sets Of the Plane", "Thin sets Of the Plane"),
        ("Thin {GPU} Sets Of {$L_{N}$} {Big Rings}", "Thin GPU sets of L_N Big Rings"),
        ("Fish Of the {Amazon} River", "Fish of the Amazon River"),
        ("Thin Banach Spaces Of Lie Groups", "Thin Banach spaces of Lie groups"),
        ("Thin Banach Spaces And Na Salts", "Thin Banach spaces and Na salts"),
    ],
)
def test_a_title_of_plain_words_prints_as_one_with_a_mark(printed, typed, shown):
    assert printed.record(f"title={{{typed}}}") == shown + "."
    assert printed.record(f"title={{{typed}?}}").startswith(shown + "?")


@pytest.mark.parametrize(
    ("typed", "fields", "shown"),
    [
        (
            "Logs in Larch, a Replicated Store",
            "abstract={We present Larch. Logs grow.}",
            "Logs in Larch, a replicated store",
        ),
        (
            "Rings of Teak Valley Trees",
            "abstract={A valley, the Teak Valley, has trees.}",
            "Rings of Teak Valley trees",
        ),
        ("Fast Ring Counts", "abstract={Counts vary. Ring data: Fast.}", "Fast ring counts"),
        (
            "Using the World Register of Trees (WRT) at Home",
            "",
            "Using the World Register of Trees (WRT) at home",
        ),
        ("New Ring Data (XY)", "", "New ring data (XY)"),
        ("Ada Oak", "", "Ada Oak"),
        ("A. B. Oak (1900--1980): A Long Life", "", "A. B. Oak (1900–1980): A long life"),
        ("Linear Algebra", "", "Linear algebra"),
        ("Ada Programming Guide", "", "Ada programming guide"),
        ("elmr: Read Tree Ring Data", "", "elmr: Read tree ring data"),
        ("Tree Drawings in Codex lat. 12", "", "Tree drawings in codex lat. 12"),
        (r"Tree Rings\textemdash a Short Survey", "", "Tree rings—a short survey"),
        (r"Tree Rings{\textemdash}Past and Present", "", "Tree rings—Past and present"),
        ("Long‐term Tree Growth", "", "Long‐term tree growth"),
        ("Old trees. The Larch Years", "", "Old trees. The Larch Years"),
    ],
)
def test_evidence_in_the_record_and_what_does_not_show_sentence_case(printed, typed, fields, shown):
    assert printed.record(f"title={{{typed}}}, {fields}", "book") == f"{shown}."


@pytest.mark.parametrize(
    ("fields", "shown"), [("", "Lineare Algebra."), ("langid={english}", "Lineare algebra.")]
)
def test_a_title_is_in_the_documents_language_unless_it_says(printed, fields, shown):
    assert printed.record(f"title={{Lineare Algebra}}, {fields}", "book", language="de") == shown


@pytest.mark.parametrize(
    ("typed", "fields", "shown"),
    [
        ("Old Trees on Mount Teak", "", "Old trees on Mount Teak"),
        ("Old Fish in Lake Teak", "", "Old fish in Lake Teak"),
        ("Advances in Lake Ecology", "", "Advances in lake ecology"),
        ("Old Fish of the Teak River", "", "Old fish of the Teak River"),
        ("Old Trees in Oakby, Norway", "", "Old trees in Oakby, Norway"),
        ("Logs in Larch, a Replicated Store", "", "Logs in Larch, a replicated store"),
        ("The Tree Ring Mission (TR)", "", "The Tree Ring mission (TR)"),
        ("The Larch Club Handbook", "author={{Larch Club}}", "The Larch Club handbook"),
        ("The Tree in its First Hundred Years", "", "The tree in its first hundred years"),
        (
            "Growth Rings and Bark of the Tall Tree Larix exempla",
            "",
            "Growth rings and bark of the tall tree Larix exempla",
        ),
        ("Notes on the Teak Valley Tree Ring Survey data", "", None),
        (
            "GROWTH RINGS AND THE BARK OF Larix exempla IN WINTER",
            "",
            "Growth rings and the bark of Larix exempla in winter",
        ),
        ("ELM 年轮的研究报告", "", None),
    ],
)
def test_places_bodies_and_slips(printed, typed, fields, shown):
    assert printed.record(f"title={{{typed}}}, {fields}", "book").endswith(f"{shown or typed}.")


def test_an_english_journal_gets_its_capitals_in_another_document(printed):
    fields = "title={The Rings of Old Trees}, journal={Journal of rings}"
    entry = printed.record(fields, language="de", style="ieee")
    assert "The Rings of Old Trees" in entry
    assert entry.endswith("Journal of Rings.")


@pytest.mark.parametrize(
    ("typed", "url", "shown"),
    [
        ("The Larch Engine Manual", "https://docs.larchengine.com/a", "The Larch Engine manual"),
        ("The Larch Programming Guide", "https://larch-lang.org", "The Larch programming guide"),
        ("Apache Larch Tutorial", "https://larch.apache.org/", "Apache Larch tutorial"),
        ("Fast Thin Rings", "https://github.com/oak/thin-rings", "Fast Thin Rings"),
        ("Green Energy Basics", "https://www.energy.gov/a", "Green energy basics"),
        ("Ship of Teak", "https://en.wikipedia.org/wiki/Ship_of_Teak", "Ship of Teak"),
    ],
)
def test_a_name_that_the_address_spells(printed, typed, url, shown):
    assert printed.record(f"title={{{typed}}}, url={{{url}}}", "online").startswith(f"{shown},")


def test_the_address_of_a_paper_is_no_evidence(printed):
    entry = printed.record("title={Open Science Today}, url={https://science.org/a}")
    assert entry.startswith("Open science today")


def test_an_apostrophe_that_is_a_command(printed):
    title = r"title={Why We{\textquoteright}re Using Teak{\textquoteright}s Lemma}"
    assert printed.record(title) == "Why we’re using Teak’s lemma."


def test_the_book_of_a_foreign_chapter_keeps_its_capitals(printed):
    fields = "title={Messung von Ringen}, booktitle={Interaktive Systeme}"
    assert "Interaktive Systeme" in printed.record(fields, "incollection", style="apa")


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("Trees of the Orkney Islands", "Trees of the Orkney Islands"),
        ("What Debussy Told a Carpenter in Kabul", "What Debussy told a carpenter in Kabul"),
        ("THE TREES OF SANTIAGO", "The trees of Santiago"),
    ],
)
def test_a_word_that_the_dictionary_has_only_with_a_capital(printed, typed, shown):
    assert printed.record(f"title={{{typed}}}") == f"{shown}."


def test_a_name_in_braces_takes_its_river_along(printed):
    assert printed.record("title={Fish, {T}eak River Projects}") == "Fish, Teak River projects."


def test_a_heading_in_an_abstract_starts_a_sentence(printed):
    fields = "title={Thin Growth}, abstract={Abstract Summary Growth is slow.}"
    assert printed.record(fields) == "Thin growth."


def test_the_name_of_a_package_after_an_em_dash(printed):
    entry = printed.record("title={Rings — elmr 1.2 documentation}", "misc", style="ieee")
    assert entry == "“Rings — elmr 1.2 documentation.”"


def test_a_title_with_plainly_foreign_words_keeps_its_nouns(printed):
    assert printed.record("title={Zur Theorie der Ringe}") == "Zur Theorie der Ringe."
    assert printed.record("title={Thin Rings in {J}une}") == "Thin rings in June."


def test_only_the_name_in_a_known_phrase_keeps_its_capital(printed):
    assert printed.record("title={On Quantum Hall Rings}") == "On quantum Hall rings."


@pytest.mark.parametrize(
    ("fields", "shown"),
    [
        (
            "title={Larix Alba Gen. Nov., Sp. Nov., a Tree}",
            "Larix alba gen. nov., sp. nov., a tree.",
        ),
        (
            "title={Join Larch Science Today}, titleaddon={Larch Science}",
            "Join Larch Science today",
        ),
    ],
)
def test_new_species_the_name_of_a_site_and_braced_months(printed, fields, shown):
    assert printed.record(fields, "online").startswith(shown)
