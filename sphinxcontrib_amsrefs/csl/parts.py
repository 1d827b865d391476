"""Split a long list into small jobs for pandoc, where its time would grow with the cube.

Some styles add given names wherever two people share a surname. For that, citeproc compares all
names with all surnames, and does so again for each work. So the whole list is printed under the
cheap rule "by-cite", which differs only for works with a shared surname. Those, and the citations
of them, are printed again under the style's own rule, a few surnames at a time.
"""

from __future__ import annotations

import json
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set
from typing import Any, NamedTuple

from ..model.csl import NAME_VARIABLES, CslItem
from ..model.documents import Cluster

#: Larger jobs take longer for each work, and smaller ones spend their time starting pandoc.
MOST_SURNAMES = 120
#: A citation shows these people only for want of an author.
_STAND_INS = frozenset(("editor", "translator", "container-author", "collection-editor"))


class Part(NamedTuple):
    """One small job. Its entries are all right, and so are the clusters that it is for."""

    works: list[int]  #: Indices of the items.
    clusters: list[Cluster]
    #: By their index in the whole document, where the clusters that it is for are among its own.
    places: dict[int, int]


class _Kin(NamedTuple):
    """Works that may have to be told apart from one another, and from no others."""

    works: frozenset[int]
    surnames: frozenset[str]
    has_namesakes: bool


def parts_of(
    items: Mapping[int, CslItem], clusters: Sequence[Cluster], compares_all_names: bool
) -> list[Part] | None:
    """The parts that must be printed again. None if the list is better printed whole."""
    kin_of = _kin_by_work(items, compares_all_names)
    sizes = [len(kin.surnames) for kin in set(kin_of.values())]
    if sum(sizes) <= MOST_SURNAMES or max(sizes) > MOST_SURNAMES / 2:
        return None
    # What needs which works: each cluster by its index, and with None, the entries.
    needs: list[tuple[int | None, set[_Kin]]] = [
        (index, {kin_of[cite.work] for cite in cluster.cites})
        for index, cluster in enumerate(clusters)
    ]
    needs += [(None, {kin}) for kin in dict.fromkeys(kin_of.values())]
    needs = [need for need in needs if any(kin.has_namesakes for kin in need[1])]
    needs.sort(key=lambda need: min(min(kin.works) for kin in need[1] if kin.has_namesakes))
    batches: list[tuple[set[int], set[_Kin]]] = []
    for index, kins in needs:
        if not batches or sum(len(kin.surnames) for kin in batches[-1][1] | kins) > MOST_SURNAMES:
            batches.append((set(), set()))
        batches[-1][0].update(() if index is None else (index,))
        batches[-1][1].update(kins)
    return [
        _part({work for kin in kins for work in kin.works}, wanted, clusters)
        for wanted, kins in batches
    ]


def _part(works: Set[int], wanted: Set[int], clusters: Sequence[Cluster]) -> Part:
    """The wanted clusters, and enough of the others for each work to keep its position.

    That is the first citation of each work, and of a wanted one also the first in its scope, and
    the cluster before, for "ibid.".
    """
    part = Part(sorted(works), [], {})
    cited = {(clusters[n].scope, cite.work) for n in wanted for cite in clusters[n].cites}
    seen: set[object] = set()
    note, follows = 0, False
    for index, cluster in enumerate(clusters):
        cites = tuple(cite for cite in cluster.cites if cite.work in works)
        firsts: set[object] = {(cite.work, cite.mode) for cite in cites}
        firsts |= cited.intersection((cluster.scope, cite.work) for cite in cites)
        is_needed = bool(cites) and (index in wanted or index + 1 in wanted or not firsts <= seen)
        seen |= firsts
        if is_needed:
            note += 1 if follows else 2  # a gap in the numbers rules out "ibid."
            if index in wanted:
                part.places[index] = len(part.clusters)
            part.clusters.append(cluster._replace(cites=cites, note=note))
        follows = is_needed and cites == cluster.cites
    return part


def _kin_by_work(items: Mapping[int, CslItem], compares_all_names: bool) -> dict[int, _Kin]:
    """Group the works that share a surname in a place where the style compares names."""
    surnames: dict[int, set[str]] = {}
    works_with: dict[str, set[int]] = defaultdict(set)
    for index, item in items.items():
        compared = (names if compares_all_names else names[:1] for names in _name_lists(item))
        surnames[index] = {_surname(name) for names in compared for name in names} or {""}
        for surname in surnames[index]:
            works_with[surname].add(index)
    kin_of: dict[int, _Kin] = {}
    for first in items:
        if first in kin_of:
            continue
        works, shared, new = set[int](), set[str](), surnames[first]
        while new:
            shared |= new
            works.update(*(works_with[surname] for surname in new))
            new = {surname for work in works for surname in surnames[work]} - shared
        people = {
            (_surname(name), json.dumps(name, sort_keys=True))
            for work in works
            for names in _name_lists(items[work])
            for name in names
        }
        has_namesakes = len(people) > len({surname for surname, _ in people})
        kin_of |= dict.fromkeys(works, _Kin(frozenset(works), frozenset(shared), has_namesakes))
    return kin_of


def _name_lists(item: CslItem) -> Iterator[list[dict[str, Any]]]:
    for variable in item.keys() & NAME_VARIABLES:
        if not (variable in _STAND_INS and item.get("author")):
            yield item[variable]


def _surname(name: Mapping[str, Any]) -> str:
    """The last word of a surname, since citeproc takes particles such as "van" off the front."""
    words = re.findall(r"\w+", name.get("family") or name.get("literal", ""))
    return words[-1].casefold() if words else ""
