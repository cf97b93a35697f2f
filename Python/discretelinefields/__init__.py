"""Topology of tensor and line fields on surfaces: the VTK filters, without ParaView's proxies."""

from .vtkLineFieldFilters import *  # noqa: F401,F403
