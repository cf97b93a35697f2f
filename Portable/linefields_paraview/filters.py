"""The VTK algorithms behind the proxies."""

from functools import partialmethod
from typing import Any, Dict, List, NamedTuple, Optional

import numpy as np
import paraview
from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonDataModel import vtkDataObject
from vtkmodules.vtkCommonExecutionModel import vtkAlgorithm
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline
from vtkmodules.vtkParallelCore import vtkMultiProcessController

from . import outputs, proxies
from .linefields._handles import Context, Handle, Tables, view_of
from .surface import Surface, blocks_of, data_sets_of, positions_of, surface_of, with_field

#: The function of the library behind each filter.
OPERATIONS = {"SimplifiedTopology": "topology", "LineFieldTopology": "topology",
              "DegeneratePoints": "degenerate_points", "Eigenlines": "eigenlines",
              "LineFieldLayout": "layout", "CurvatureTensor": "curvature"}
#: The options that a field has to be read again for.
_READING = [name for name in proxies.commands_of("LineFieldReading") if name != "Eigenline"] + [
    "FieldAssociation", "Periodic", "Reader"]
_ASSOCIATIONS = {vtkDataObject.FIELD_ASSOCIATION_POINTS: "Points",
                 vtkDataObject.FIELD_ASSOCIATION_CELLS: "Cells"}
#: vtkErrorCode::UserError
_USER_ERROR = 40000


class _Aborted(Exception):
    pass


class _Read(NamedTuple):
    key: object
    surface: Surface
    field: Handle


class Filter(VTKPythonAlgorithmBase):
    name = ""

    def __init__(self) -> None:
        self._ports = proxies.ports_of(self.name)
        super().__init__(nInputPorts=1 + ("SeedSource" in proxies.commands_of(self.name)),
                         nOutputPorts=max(1, len(self._ports)), outputType="vtkPolyData")
        self._options: Dict[str, object] = {}
        self._read: Optional[_Read] = None
        self._error_code = 0

    def set_option(self, option: str, *values: object) -> None:
        # ParaView passes an empty text as None.
        value = values if len(values) > 1 else values[0]
        self._options[option] = "" if value is None else value
        self.Modified()

    def SetInputArrayToProcess(self, index: int, port: int, connection: int, association: int,
                               name: Optional[str]) -> None:
        if index == 0:
            self._options["FieldAssociation"] = _ASSOCIATIONS.get(association, "Auto")
            self.set_option("Field", name)
        else:
            self.set_option("LocalAxes", None if name == "None" else name)
        # ParaView then moves an array to the association that is asked for.
        super().SetInputArrayToProcess(index, port, connection, association, name or "")

    def GetErrorCode(self) -> int:
        return self._error_code

    def FillInputPortInformation(self, port: int, info: Any) -> int:
        info.Set(vtkAlgorithm.INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet")
        info.Append(vtkAlgorithm.INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet")
        info.Set(vtkAlgorithm.INPUT_IS_OPTIONAL(), port)
        return 1

    def RequestUpdateExtent(self, request: Any, inputs: Any, output_infos: Any) -> int:
        # Another filter on the same grid may have asked for a part of it.
        for info in (each.GetInformationObject(0) for each in inputs):
            if info is not None and info.Has(Pipeline.WHOLE_EXTENT()):
                info.Set(Pipeline.UPDATE_EXTENT(), info.Get(Pipeline.WHOLE_EXTENT()), 6)
        return 1

    def RequestData(self, request: Any, inputs: Any, output_infos: Any) -> int:
        results = [self.GetOutputData(output_infos, port)
                   for port in range(self.GetNumberOfOutputPorts())]
        context, error = Context(), ""
        context.progress = self._report
        try:
            self._run([vtkDataObject.GetData(each) for each in inputs], results, context)
        except (ValueError, MemoryError, RuntimeError, _Aborted) as failure:
            error = "" if isinstance(failure, _Aborted) else str(failure) or "Out of memory."
            for output in results:
                output.Initialize()
        for warning in dict.fromkeys(context.warnings):
            paraview.print_warning(f"{self.name}: {warning}")
        if error:
            paraview.print_error(f"{self.name}: {error}")
        self._error_code = _USER_ERROR if error else 0
        return 1

    def _report(self, fraction: float) -> None:
        self.UpdateProgress(fraction)
        if self.GetAbortExecute():
            raise _Aborted()

    def _run(self, inputs: List[Any], results: List[Any], context: Context) -> None:
        controller = vtkMultiProcessController.GetGlobalController()
        if controller is not None and controller.GetNumberOfProcesses() > 1:
            raise ValueError("The portable plugin cannot run on several MPI ranks. Use one "
                             "process, or the compiled plugin.")
        self._options["Reader"] = self._reader()
        for option, value in self._options.items():
            context.set(option, value)
        if OPERATIONS[self.name] == "curvature":
            self._curvature(inputs[0], results[0], context)
            return
        read = self._field(inputs[0], context)
        seeds = [_seeds(source) for source in inputs[1:]]
        context.share = (0.3, 0.9)
        tables = context.compute(OPERATIONS[self.name], read.field, *map(view_of, seeds))
        self._write(tables, read.surface, results)

    def _reader(self) -> str:
        """The class at the head of the pipeline."""
        head = self
        while head.GetNumberOfInputPorts() and head.GetNumberOfInputConnections(0) and (
                head.GetInputAlgorithm(0, 0) is not None):
            head = head.GetInputAlgorithm(0, 0)
        return str(head.GetClassName())

    def _field(self, data: Any, context: Context) -> _Read:
        """It is kept, so that the other properties are quick to change."""
        # The data object's own time would not do: ParaView makes a shallow copy for each run.
        key = (self.GetInputExecutive(0, 0).GetPipelineMTime(),
               data.GetInformation().Get(vtkDataObject.DATA_TIME_STEP()),
               [_times_of_arrays(each) for each in data_sets_of(data)],
               [self._options.get(name) for name in _READING])
        if self._read is None or self._read.key != key:
            self._read = None
            context.share = (0, 0)
            surface = surface_of(with_field(blocks_of(data), context), context)
            context.share = (0, 0.3)
            self._read = _Read(key, surface, context.read(surface.source))
        return self._read

    def _write(self, tables: Tables, surface: Surface, results: List[Any]) -> None:
        for name, output in zip(self._ports or ["Lines"], results):
            # ComputeRegions and its like leave an output without arrays.
            if self._options.get("Compute" + name, 1):
                outputs.write_geometry(tables, name, surface, output)
                outputs.write_arrays(name, tables[name], output)
            outputs.write_reading(tables["Reading"], output)

    def _curvature(self, data: Any, output: Any, context: Context) -> None:
        surface = surface_of(blocks_of(data), context)
        tables = context.compute("curvature", surface.source)
        if data.IsA("vtkPolyData"):
            output.ShallowCopy(data)
        else:
            outputs.write_geometry(tables, "Surface", surface, output)
        outputs.write_arrays("Surface", tables["Surface"], output)


def _times_of_arrays(data: Any) -> List[int]:
    arrays = [each.GetAbstractArray(i) for each in (data.GetPointData(), data.GetCellData())
              for i in range(each.GetNumberOfArrays())]
    if data.IsA("vtkPointSet"):
        arrays.append(data.GetPoints().GetData())
    return [array.GetMTime() for array in arrays]


def _seeds(source: Any) -> Optional[np.ndarray]:
    if source is None:
        return None
    return np.concatenate([np.zeros((0, 3)), *map(positions_of, data_sets_of(source))])


def class_of(name: str) -> type:
    """The Filter for a proxy, with a method for each of its properties."""
    setters: Dict[str, object] = {
        command: partialmethod(Filter.set_option, option)
        for option, command in proxies.commands_of(name).items() if not hasattr(Filter, command)}
    return type(name, (Filter,), dict(setters, name=name))
