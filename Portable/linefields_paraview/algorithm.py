"""What all the VTK algorithms behind the proxies share: options, progress and messages."""

from functools import partialmethod
from typing import Any, Dict, List, Optional, Sequence

import paraview
from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonDataModel import vtkDataObject
from vtkmodules.vtkCommonExecutionModel import vtkAlgorithm
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline
from vtkmodules.vtkParallelCore import vtkMultiProcessController

from . import limits, proxies
from .linefields._handles import Context

_ASSOCIATIONS = {vtkDataObject.FIELD_ASSOCIATION_POINTS: "Points",
                 vtkDataObject.FIELD_ASSOCIATION_CELLS: "Cells"}
#: vtkErrorCode::UserError
_USER_ERROR = 40000
#: What the library and the reading of an input raise.
FAILURES = (ValueError, MemoryError, RuntimeError)


class _Aborted(Exception):
    pass


def text_of(failure: Exception) -> str:
    return str(failure) or "Out of memory."


class Algorithm(VTKPythonAlgorithmBase):
    """Its ports and properties are those of the proxy `name`. A subclass gives `execute`."""

    name = ""
    #: The function of the library, where a subclass serves several proxies.
    operation = ""

    def __init__(self) -> None:
        self.ports = proxies.ports_of(self.name)
        super().__init__(nInputPorts=proxies.input_count_of(self.name),
                         nOutputPorts=proxies.output_count_of(self.name))
        self.options: Dict[str, Any] = {}
        self._error_code = 0

    @classmethod
    def for_proxy(cls, name: str, operation: str = "") -> type:
        """A subclass with a method for each property of that proxy."""
        setters: Dict[str, object] = {
            command: partialmethod(cls.set_option, option)
            for option, command in proxies.commands_of(name).items() if not hasattr(cls, command)}
        for option, command in proxies.clean_commands_of(name).items():
            setters[command] = partialmethod(cls.clear_list, option)
            setters[proxies.commands_of(name)[option]] = partialmethod(cls.add_to_list, option)
        return type(name, (cls,), dict(setters, name=name, operation=operation))

    def execute(self, inputs: List[Any], results: List[Any], context: Context) -> None:
        """Fills the outputs. The context has the options."""
        raise NotImplementedError

    def set_option(self, option: str, *given: Any) -> None:
        # ParaView passes an empty text as None.
        values, warnings = limits.nearest(proxies.members_of(self.name)[option],
                                          ["" if value is None else value for value in given])
        self._warn(warnings)
        self.options[option] = values if len(values) > 1 else values[0]
        self.Modified()

    def clear_list(self, option: str) -> None:
        self.options[option] = []
        self.Modified()

    def add_to_list(self, option: str, value: float) -> None:
        # A new list, since a tracker keeps the options of its last run to compare with.
        self.options[option] = [*self.options.get(option, []), value]
        self.Modified()

    def SetInputArrayToProcess(self, index: int, port: int, connection: int, association: int,
                               name: Optional[str]) -> None:
        if index == 0:
            self.options["FieldAssociation"] = _ASSOCIATIONS.get(association, "Auto")
            self.set_option("Field", name)
        elif index == 1:
            self.set_option("LocalAxes", None if name == "None" else name)
        else:
            self.options["MaskAssociation"] = _ASSOCIATIONS.get(association, "Auto")
            self.set_option("MaskArray", None if name == "None" else name)
        # ParaView then moves an array to the association that is asked for.
        super().SetInputArrayToProcess(index, port, connection, association, name or "")

    def GetErrorCode(self) -> int:
        return self._error_code

    def FillInputPortInformation(self, port: int, info: Any) -> int:
        # VTK would refuse what is no mesh, and name no cure. Unless composite data is named, it
        # may run a filter on each block by itself.
        info.Set(vtkAlgorithm.INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet")
        info.Append(vtkAlgorithm.INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject")
        info.Set(vtkAlgorithm.INPUT_IS_OPTIONAL(), port)
        return 1

    def FillOutputPortInformation(self, port: int, info: Any) -> int:
        look = proxies.look_of(self.name, port)
        is_table = look is not None and "abscissa" in look.attrib
        info.Set(vtkDataObject.DATA_TYPE_NAME(), "vtkTable" if is_table else "vtkPolyData")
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
            _require_one_rank()
            for option, value in self.options.items():
                context.set(option, value)
            self.execute([vtkDataObject.GetData(each) for each in inputs], results, context)
        except (*FAILURES, _Aborted) as failure:
            error = "" if isinstance(failure, _Aborted) else text_of(failure)
            for output in results:
                output.Initialize()
        self._warn(context.warnings)
        if error:
            paraview.print_error(f"{self.name}: {error}")
        self._error_code = _USER_ERROR if error else 0
        return 1

    def _warn(self, warnings: Sequence[str]) -> None:
        for warning in dict.fromkeys(warnings):
            paraview.print_warning(f"{self.name}: {warning}")

    def _report(self, fraction: float) -> None:
        self.UpdateProgress(fraction)
        if self.GetAbortExecute():
            raise _Aborted()


def _require_one_rank() -> None:
    controller = vtkMultiProcessController.GetGlobalController()
    if controller is not None and controller.GetNumberOfProcesses() > 1:
        raise ValueError("The portable plugin cannot run on several MPI ranks. Use one process, or "
                         "the compiled plugin.")
