"""For the GUI's Python shell."""

import numpy as np
from paraview import simple

from describe import describe
from record import last_time


def save(name):
    """The active filter as it is shown."""
    time = simple.GetRenderViews()[0].ViewTime
    np.savez(name, **describe(name, simple.GetActiveSource(), time, simple.GetViews()))


def open_alone(path, time=None):
    """Shows a file at a time, by default its last, and nothing else."""
    clear_views()
    for name in reversed(sorted(simple.GetSources(), key=lambda name: int(name[1]))):
        simple.Delete(simple.GetSources()[name])
    reader = simple.OpenDataFile(path, registrationName="input")
    simple.GetAnimationScene().UpdateAnimationUsingDataTimeSteps()
    simple.GetAnimationScene().AnimationTime = last_time(reader) if time is None else time
    simple.Show(reader)
    view = simple.GetActiveView()
    view.CameraPosition, view.CameraFocalPoint, view.CameraViewUp = [0, 0, 1], [0, 0, 0], [0, 1, 0]
    simple.ResetCamera()


def clear_views():
    """Leaves one empty view, as a filter with a chart has added another."""
    view = simple.GetRenderViews()[0]
    for other in simple.GetViews():
        if other != view:
            layout = simple.GetLayout(other)
            cell = layout.GetViewLocation(other)
            simple.Delete(other)
            layout.Collapse(cell)
    simple.SetActiveView(view)
    simple.HideAll(view)
