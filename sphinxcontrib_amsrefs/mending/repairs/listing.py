"""Every repair, in its order. To add one, write it with a sample in its docstring, and list it.

A record in BibTeX's terms, which is what every reader but that of amsrefs source gives, goes
through both lists. A ``\bib`` entry goes through the second. One step comes later, since it needs
the rows that will print the work: `move_unprinted_fields` in ``placement.py``.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from ...model.fields import TEXT_FIELDS
from ...model.works import Fields, Work
from . import (
    addresses,
    amsxport,
    biblatex,
    capitals,
    dates,
    issuers,
    journals,
    notes,
    numbers,
    places,
    preprints,
    text,
    types,
)
from .draft import ISSUERS, Draft
from .manuals import follows_manual


class _RecordRepair(NamedTuple):
    run: Callable[[Draft], None]
    needs: str = ""  #: It is skipped unless the record has this field.
    as_latex: bool = False  #: It runs without ``amsrefs_complete`` too.


class _WorkRepair(NamedTuple):
    run: Callable[[Fields, Work], None]
    needs: frozenset[str]  #: It is skipped unless the work has one of these fields.
    is_for_inner: bool  #: It also mends the inside of a compound field such as ``book``.
    is_for_manuals: bool = False  #: It is skipped unless a table of APA or IEEE prints the work.


def _for(run: Callable[[Fields, Work], None], needs: str, inner: bool = True) -> _WorkRepair:
    return _WorkRepair(run, frozenset(needs.split()), inner)


def _for_manuals(run: Callable[[Fields, Work], None], needs: str) -> _WorkRepair:
    return _WorkRepair(run, frozenset(needs.split()), is_for_inner=False, is_for_manuals=True)


_ISSUERS = " ".join(ISSUERS)
#: These make the entry, so ``amsrefs convert`` writes what they give.
_RECORD_REPAIRS = (
    _RecordRepair(notes.search_remarks),
    _RecordRepair(dates.time_of_day),
    _RecordRepair(dates.slashed_dates),
    _RecordRepair(dates.date_in_words),
    _RecordRepair(dates.months_in_year, "year"),
    _RecordRepair(dates.date_of_record, "date"),
    _RecordRepair(dates.year_of_book, "date"),
    _RecordRepair(dates.year_as_month, "month"),
    _RecordRepair(dates.days_of_meeting, "month"),
    _RecordRepair(dates.foreign_month, "month"),
    _RecordRepair(amsxport.one_date, as_latex=True),
    _RecordRepair(dates.day_of_month, "day"),
    _RecordRepair(amsxport.implied_fields, as_latex=True),
    _RecordRepair(types.title_as_chapter, "chapter"),
    _RecordRepair(types.chapter_in_title, "title"),
    _RecordRepair(issuers.collaboration_after_authors, "author"),
    _RecordRepair(text.web_text_in_record),
    _RecordRepair(text.escaped_tex),
    _RecordRepair(text.printed_braces),
    _RecordRepair(journals.doubled_backslash, "journal"),
    _RecordRepair(text.padded_title, "title"),
    _RecordRepair(capitals.sentence_case_titles, as_latex=True),
    _RecordRepair(capitals.title_case_names),
    _RecordRepair(capitals.subtitle_capital),
    _RecordRepair(amsxport.page_dashes, "pages", as_latex=True),
    _RecordRepair(amsxport.edition_number, "edition", as_latex=True),
    _RecordRepair(addresses.doi_alone, "doi", as_latex=True),
    _RecordRepair(addresses.doi_among_words, "doi"),
    _RecordRepair(addresses.urls_in_text, as_latex=True),
)
#: These change only what is printed, may ask the style, and need ``amsrefs_complete``.
_WORK_REPAIRS = (
    # The text of each field, and the fields that continue it
    _for(issuers.catalog_card, "booktitle", inner=False),
    _for(issuers.spread_book, "book conference", inner=False),
    _for(notes.fields_in_note, "note", inner=False),
    _for(text.web_text, " ".join(TEXT_FIELDS)),
    _for(biblatex.use_synonyms, " ".join(biblatex.SYNONYMS)),
    _for(biblatex.use_short_names, "shortjournal shortseries"),
    _for(text.site_in_title, "titleaddon organization journal", inner=False),
    _for(text.authors_in_title, "author", inner=False),
    _for(text.stray_final_mark, "title subtitle booktitle journal publisher address"),
    _for(text.final_period, f"title subtitle booktitle howpublished {_ISSUERS}"),
    _for(addresses.address_as_journal, "journal", inner=False),
    _for(journals.citation_as_journal, "journal"),
    _for(journals.inverted_name, "journal booktitle"),
    _for(journals.word_before_meeting, "booktitle journal"),
    _for(journals.count_of_meeting, "booktitle"),
    _for(journals.place_in_catalog, "journal"),
    _for(journals.appended_abbreviation, "journal"),
    _for(journals.name_in_lower_case, "journal publisher"),
    _for(text.range_in_title, "title subtitle booktitle"),
    _for(numbers.article_number_beside_issue, "issue", inner=False),
    _for(issuers.report_in_issuer, _ISSUERS, inner=False),
    _for(biblatex.join_continuations, " ".join(biblatex.CONTINUATIONS)),
    _for(text.french_subtitle, "subtitle"),
    _for(text.type_said_twice, "howpublished", inner=False),
    _for(text.entity_in_number, "number"),
    # The type
    _for_manuals(types.article_as_misc, "booktitle journal"),
    _for_manuals(types.chapter_as_book, "journal"),
    _for(types.paper_as_proceedings, "pages", inner=False),
    _for_manuals(types.chapter_of_book, "chapter"),
    _for(types.section_of_newspaper, "chapter", inner=False),
    _for_manuals(types.series_as_journal, "journal"),
    _for_manuals(types.article_of_a_day, "journal"),
    _for_manuals(dates.season_of_issue, "journal booktitle"),
    _for_manuals(types.article_as_paper, "journal"),
    _for_manuals(types.journal_of_paper, "journal"),
    _for_manuals(types.series_of_papers, "journal"),
    _for_manuals(types.kind_of_misc, "type"),
    _for_manuals(types.numbered_series, "series"),
    _for_manuals(types.working_paper, "series booktitle journal number"),
    # Pages, volumes and issues
    _for(numbers.words_as_number, "volume number pages", inner=False),
    _for(numbers.days_as_volume, "volume"),
    _for(numbers.identifier_as_pages, "pages", inner=False),
    _for(numbers.page_range, "pages"),
    _for(numbers.length_of_eprint, "pages", inner=False),
    _for(numbers.no_pages, "pages", inner=False),
    _for_manuals(numbers.extent_of_book, "pages volumes"),
    _for(numbers.range_ends, "pages"),
    _for(numbers.no_issue, "number"),
    _for_manuals(numbers.article_number_as_pages, "pages"),
    _for(numbers.supplement, "number"),
    _for(numbers.padded_issue, "number"),
    _for(numbers.letter_of_version, "version"),
    _for(numbers.label_in_value, "volume number articleno chapter volumes"),
    _for(numbers.type_in_number, "number", inner=False),
    _for(numbers.bold_volume, "volume"),
    _for(numbers.issue_in_volume, "volume"),
    _for(numbers.issue_as_article_number, "eid"),
    _for(numbers.double_issue, "volume number"),
    # Who issued the work, and in which edition
    _for(issuers.unknown_issuer, f"{_ISSUERS} address location"),
    _for(issuers.binding, "howpublished"),
    _for(issuers.wrapped_issuer, _ISSUERS),
    _for(issuers.lowered_acronym, f"{_ISSUERS} journal booktitle"),
    _for_manuals(issuers.repeated_site, "publisher"),
    _for(issuers.repeated_meeting, "booktitle", inner=False),
    _for(issuers.index_of_theses, "journal", inner=False),
    _for(issuers.school_as_publisher, "publisher", inner=False),
    _for_manuals(issuers.school_before_publisher, "publisher"),
    _for(places.catalog_semicolon, "publisher address location"),
    _for_manuals(places.place_in_publisher, "publisher"),
    _for(issuers.repeated_publisher, "organization"),
    _for(numbers.edition_in_title, "edition"),
    _for(numbers.edition_in_words, "edition"),
    _for_manuals(numbers.first_edition, "edition"),
    _for(addresses.day_of_access, "accessdate type", inner=False),
    # The fields of biblatex and INSPIRE
    _for(biblatex.spell_out_keys, "status type"),
    _for(issuers.collaboration, "collaboration"),
    _for(biblatex.name_contributors, "foreword introduction afterword commentator annotator"),
    _for(biblatex.name_people_in_passing, "bookauthor holder"),
    _for(biblatex.use_main_title, "maintitle"),
    _for(biblatex.mark_series_of_journal, "series"),
    _for(biblatex.name_patent, "number"),
    _for(biblatex.describe_event, "eventtitle venue location"),
    # The book, meeting or site that holds the work
    _for_manuals(types.paper_as_chapter, "booktitle"),
    _for_manuals(types.paper_without_book, "publisher"),
    _for(issuers.title_leads, "booktitle", inner=False),
    _for(issuers.name_of_site, "organization publisher", inner=False),
    _for(issuers.meeting_as_series, "series", inner=False),
    _for(dates.year_of_meeting, "booktitle", inner=False),
    # Addresses and preprints
    _for_manuals(addresses.address_in_words, "howpublished note"),
    _for_manuals(issuers.how_published, "howpublished"),
    _for(notes.package_version, "note", inner=False),
    _for(addresses.words_as_doi, "doi", inner=False),
    _for(addresses.several_dois, "doi"),
    _for(preprints.arxiv_as_doi, "doi", inner=False),
    _for(preprints.arxiv_field, "arxiv arxivid", inner=False),
    _for(preprints.old_arxiv_number, "primaryclass eprintclass"),
    _for(preprints.arxiv_number_with_class, "eprint"),
    _for(preprints.arxiv_note, "note"),
    _for(addresses.doi_note, "note", inner=False),
    _for(preprints.arxiv_annotation, "annotation", inner=False),
    _for_manuals(addresses.doi_as_url, "url"),
    _for_manuals(notes.number_in_note, "note"),
    _for(notes.report_number, "reportnumber"),
    _for(preprints.preprint, preprints.TELLING_FIELDS, inner=False),
    _for(addresses.repeated_addresses, "url eprint"),
    _for(addresses.idle_addresses, "url eprint accessdate"),
    _for(preprints.arxiv_as_journal, "journal", inner=False),
    _for(preprints.arxiv_as_publisher, "publisher", inner=False),
    _for(preprints.arxiv_doi, "eprint"),
    # Notes, once the others have taken what they can use
    _for(notes.zotero_note, "note"),
    _for(notes.repeating_note, "note", inner=False),
    _for(notes.scopus_note, "note"),
    _for(notes.private_note, "note"),
    _for(notes.readers_review, "review"),
    _for_manuals(notes.manuscript_note, "note"),
    _for(places.repeated_country, "address"),
    _for(places.list_places, "location address"),
    _for(text.named_language, "language", inner=False),
    _for(addresses.link_in_note, "note", inner=False),
    _for_manuals(types.source_in_note, "note"),
)


def repair_record(draft: Draft) -> None:
    """Mend the fields of a record in place."""
    for run, needs, as_latex in _RECORD_REPAIRS:
        if (as_latex or draft.settings.complete) and (not needs or needs in draft.values):
            run(draft)


def repair_fields(fields: Fields, work: Work) -> None:
    """Mend the fields of a work, or of one of its compound fields, in place."""
    names = fields.keys()  # a view, so it follows the repairs
    for run, needs, is_for_inner, is_for_manuals in _WORK_REPAIRS:
        if names.isdisjoint(needs) or (is_for_manuals and not follows_manual(work)):
            continue
        if is_for_inner or fields is work.fields:
            run(fields, work)
