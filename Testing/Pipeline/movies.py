"""Sources with time steps."""

import numpy as np
import support
from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonDataModel import vtkDataObject, vtkImageData
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline


class Movie(VTKPythonAlgorithmBase):
    """Gives frame(time), and notes in `asked` each time that it ran for. None is a failure."""

    def __init__(self, times, frame, kind="vtkPolyData"):
        super().__init__(nInputPorts=0, nOutputPorts=1, outputType=kind)
        self.times, self.frame, self.asked = list(times), frame, []

    def RequestInformation(self, _request, _inputs, outputs):
        info = outputs.GetInformationObject(0)
        info.Set(Pipeline.TIME_STEPS(), self.times, len(self.times))
        info.Set(Pipeline.TIME_RANGE(), [self.times[0], self.times[-1]], 2)
        info.Set(self.CAN_HANDLE_PIECE_REQUEST(), 1)
        if self.OutputType == "vtkImageData":
            info.Set(Pipeline.WHOLE_EXTENT(), self.frame(self.times[0]).GetExtent(), 6)
        return 1

    def RequestData(self, _request, _inputs, outputs):
        info = outputs.GetInformationObject(0)
        has_time = info.Has(Pipeline.UPDATE_TIME_STEP())
        self.asked.append(info.Get(Pipeline.UPDATE_TIME_STEP()) if has_time else self.times[0])
        data = self.frame(self.asked[-1])
        if data is not None:
            vtkDataObject.GetData(info).ShallowCopy(data)
        return int(data is not None)


def image(values, name="Angle", on_cells=False):
    """A vtkImageData from an array of rows."""
    rows, columns = np.add(values.shape[:2], on_cells)
    data = vtkImageData()
    data.SetDimensions(columns, rows, 1)
    support.add_array(data.GetCellData() if on_cells else data.GetPointData(), name,
                      values.reshape(values.shape[0] * values.shape[1], -1))
    return data


def follow(source, **properties):
    """A vtkTrackDegeneratePoints on a source, not yet updated."""
    tracker = support.dlf.vtkTrackDegeneratePoints()
    tracker.SetInputConnection(source.GetOutputPort())
    for name, value in properties.items():
        getattr(tracker, "Set" + name)(value)
    return tracker


def drifting(size=24):
    """The angles of four defects in a periodic box, which move by (1.7, -1.1) in unit time."""
    y, x = 2 * np.pi / size * np.indices((size, size))
    unit = 2 * np.pi / size
    return lambda time: image(np.arctan2(np.sin(y - unit * (0.47 - 1.1 * time)),
                                         np.sin(x - unit * (0.31 + 1.7 * time))) / 2)
