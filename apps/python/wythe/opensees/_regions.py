"""region: nodes and elements that recorders name together."""

from __future__ import annotations

from typing import NamedTuple

from wythe.opensees._elements import Elements
from wythe.opensees._words import Words

_OPTIONS = [
    f"-{kind}{ending}" for kind in ("ele", "node") for ending in ("", "Only", "Range", "OnlyRange")
]


class Region(NamedTuple):
    nodes: list[int]
    elements: list[int]

    @staticmethod
    def read(words: Words, elements: Elements) -> Region:
        """Without 'Only', elements bring their nodes, and nodes the elements among them."""
        option = words.choice("option", {name: name for name in _OPTIONS})
        of_nodes = option.startswith("-node")
        known = elements.nodes if of_nodes else elements
        if option.endswith("Range"):
            tags = known.between(*words.tag_range())
        else:
            tags = [known[tag].tag for tag in dict.fromkeys(words.all_integers("a tag"))]
        words.end()
        if "Only" in option:
            return Region(tags, []) if of_nodes else Region([], tags)
        if not of_nodes:
            nodes = dict.fromkeys(node.tag for tag in tags for node in elements[tag].nodes)
            return Region(list(nodes), tags)
        inside = set(tags)
        return Region(
            tags,
            [
                tag
                for tag in sorted(elements)
                if all(node.tag in inside for node in elements[tag].nodes)
            ],
        )
