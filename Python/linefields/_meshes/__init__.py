"""From the meshes of VTK, PyVista and meshio to inputs of the library, and back to their arrays.

The portable plugin reads its inputs with this too, so the messages are worded for ParaView, as the
library's are. Start at `block.py`, and then at `surface.py`. Only the modules named vtk_* import
VTK, and none imports meshio.
"""
