"""Shows a filter's input as a plain surface: Plugin/Backdrop.h, for a host without our C++."""

from typing import Any, Tuple

from paraview.modules.vtkRemotingViews import (vtkSMParaViewPipelineControllerWithRendering,
                                               vtkSMTransferFunctionManager)

from . import styles
from .properties import linked, put, representations_in, upstream, views_of


def _covers(representation: Any, output: Tuple[Any, int]) -> bool:
    hint = styles.hint_of(representation)
    return (hint is not None and "coversInput" in styles.style(hint.get("style")).attrib
            and output in upstream(representation)[1:])


def _show_plain(output: Tuple[Any, int], view: Any) -> None:
    controller = vtkSMParaViewPipelineControllerWithRendering()
    for other in representations_in(view):
        if _covers(other, output):
            controller.Hide(other, view)
    surface = controller.Show(*output, view)
    if surface is None or not surface.IsA("vtkSMPVRepresentationProxy"):
        return
    colors = linked(surface, "LookupTable")
    surface.SetRepresentationType("Surface")
    put(surface, "ColorArrayName", [0, 0, 0, 0, ""])
    styles.apply(styles.style("Backdrop"), surface)
    surface.UpdateVTKObjects()
    vtkSMTransferFunctionManager().HideScalarBarIfNotNeeded(colors, view)


def show(representation: Any) -> None:
    for view in views_of(representation):
        _show_plain(upstream(representation)[1], view)
