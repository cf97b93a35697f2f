"""Separatrices and arcs as the edges of a graph, for NetworkX."""

from __future__ import annotations

from typing import Any, Dict, List, Tuple, Union

from ._optional import MultiGraph, library
from ._shapes import Lines, Placed

Node = Union[int, str]
Edges = List[Tuple[Node, Node, Dict[str, Any]]]


def edges_of_separatrices(lines: Lines) -> Edges:
    def ends(row: Dict[str, Any]) -> Tuple[Node, Node]:
        line, source, destination = row["separatrix_id"], row["source_id"], row["destination_id"]
        others = {"Boundary": f"Boundary {line}",
                  "Closed eigenline": f"Closed eigenline {destination}"}
        return source if source >= 0 else f"Start {line}", others.get(row["end_type"], destination)

    return [(*ends(row), row) for row in lines._records()]


def graph_of(points: Placed, key: str, lines: Any) -> MultiGraph:
    """`key` is the array that names the nodes. Points that share a name become one node."""
    graph: MultiGraph = library("networkx", "to_networkx()").MultiGraph()
    for row in points._records():
        if row[key] in graph:
            continue
        graph.add_node(row[key], **row)
    for (source, destination, row), line in zip(lines.edges, lines):
        for node, position in (source, line[0]), (destination, line[-1]):
            if node not in graph:
                graph.add_node(node, **dict(zip("xyz", position.tolist())))
        graph.add_edges_from([(source, destination, row)])
    return graph
