"""The library speaks to users of ParaView. This puts its names and cures in the terms of NumPy."""

import re

#: What a message of the library says, and what helps here in its place.
CURES = {
    r"apply Curvature Tensor first": "call curvature first",
    r"the output of Discrete Line Field": "the result of discrete_line_field",
    r"Principal Directions": "principal_directions",
    r"Line Field Topology": "topology",
    r"Degenerate Points": "degenerate_points",
    r"Apply Cell Data to Point Data first": "Average the values of the cells at the points first",
    r"Apply Extract Component first": "Give that column alone",
    r"Apply Tessellate first": "Split them into triangles first",
    r"Apply Tetrahedralize or Extract Surface first": "Give the triangles of the surface",
    r"take those apart with Threshold or Extract Block": "give those cells alone",
    r"with Extract Subset": "by slicing the array",
    r"finer block(.*)Apply Resample To Image first, or take one level with Extract Block":
        r"finer grid\1Give one level",
    r"apply Resample To Image to another mesh": "interpolate another mesh on a grid",
    r"with Resample To Image .* Resample With Dataset \(.*?\)": "by interpolation",
    r"Set Field, Components and ComponentFrame to say":
        "Give each step the same arrays, and set components and component_frame to say",
    r"Open the files of all steps as one series.*, remove any Force Time":
        "Give the fields of all steps",
    r"Select an output that has some, such as Arcs or Separatrices; in Python, OutputPort\(.*\)":
        "Give some of two or more points, such as the arcs of a layout",
    r"Select the output Regions of a topology, .*'Regions'\)":
        "Give the regions of a topology, or the patches of a layout",
    r"Split it, as Triangulate does": "Split it",
    r", for example with Threshold": "",
    r": apply Cell Size, and Threshold its Length from 0 to 1e30": "",
    r", drop arrays with Pass Arrays": "",
    r", or run on more MPI ranks": "",
    r"Repair the file(, or export it again)?": "Repair the arrays",
    r"repair the file": "repair the arrays",
    r"Give the filter a surface or a solid": "Give a surface",
    r"this filter": "this function",
    r"the plugin|DiscreteLineFields": "linefields",
}
#: A quotation, or else the name of one of ParaView's properties or arrays.
_NAME = re.compile(r"(?<!\w)'[^']*'|\b(?!ParaView|CalculiX|SfePy|OpenRadioss)"
                   r"((?:[A-Z][a-z]+){2,}|Field|Components|Traceless|Periodic|Spacing|Eigenline|"
                   r"Robustness|Example|Resolution|Tension|Radii|Noise|Jitter|Seed|Width)\b")


def snake_case(name: str) -> str:
    return re.sub(r"(?<=[a-z]) ?(?=[A-Z])", "_", name).lower()


def camel_case(name: str) -> str:
    return name.title().replace("_", "")


def in_python_terms(message: str) -> str:
    for cure, own in CURES.items():
        message = re.sub(cure, own, message)
    return _NAME.sub(lambda found: snake_case(found[1]) if found[1] else found[0], message)
