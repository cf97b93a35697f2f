"""Separatrices, arcs and members as the edges of a graph, for NetworkX."""

from __future__ import annotations

from typing import Any, Dict, List, Tuple, Union

from ._optional import MultiGraph, library
from ._shapes import Lines, Placed

Node = Union[int, str]
Edges = List[Tuple[Node, Node, Dict[str, Any]]]


def edges_of(lines: Placed) -> Edges:
    return [(row["source_id"], row["destination_id"], row) for row in lines._records()]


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
    for row in points._records("position"):
        if row[key] in graph:
            continue
        graph.add_node(row[key], **row)
    for line, (source, destination, row) in enumerate(lines.edges):
        for node, end in (source, 0), (destination, -1):
            if node not in graph:
                graph.add_node(node, **dict(zip("xyz", lines[line][end].tolist())))
        graph.add_edges_from([(source, destination, row)])
    return graph
