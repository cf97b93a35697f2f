"""The options that the functions share."""

from __future__ import annotations

from typing import Callable, Iterable, Optional, TypedDict, Union

from numpy.typing import ArrayLike


class Options(TypedDict, total=False):
    """Keywords of every function that reads a field. The defaults are in brackets.

    A choice is a text in any case, with `_` for a space if you like.

    field_type ["auto"]
        "tensor", "direction", "angle", "angle_in_degrees" or "azimuth_in_degrees". An angle runs
        from X toward Y, and an azimuth clockwise from north, which is +Y on a map. "auto" takes
        single numbers as angles in radians, and tells tensors from directions. "texture" takes a
        grey or colour picture, whose major lines run along its stripes. `topology` also takes
        "scalar" and "matching", and `discrete_line_field` takes "scalar".
    field_association ["auto"]
        "points" or "cells". "auto" goes by the number of values, and takes points if both fit.
    components [""]
        Names the columns, as in "XX YY XY" or "X Y"; `_` skips one. For a dict of arrays, it may
        be "XX=a; YY=b; XY=c". Those left out are 0. A name may be quoted, and an entry may have a
        factor, as in 'XX=0.01*"eps; x"'.
    component_order ["auto"]
        Of 6 columns: "vtk" (XX YY ZZ XY YZ XZ, as "auto" assumes), "voigt", "abaqus",
        "upper_triangle" or "lower_triangle".
    traceless [False]
        The first of XX, YY and ZZ that is left out makes the trace zero, as in a Q-tensor.
    angle_scale [1]
        Multiplies an angle. -1 is for angles that were measured in a picture with row 0 on top.
    engineering_shear [False]
        Halves the shear components.
    component_frame ["auto"]
        "global", "local", "element", "east_north", "nastran" or "radioss". The last two are the
        axes that those solvers give a quad.
    reference_direction [(1, 0, 0)]
        Projected on the surface, it is axis 1 of the frame "local".
    local_axes [None]
        In its place, 3, 6 or 9 numbers for each value of the field: axis 1, then 2, then 3.
        It may be the name of a mesh's array.
    mask_array [None], mask_below [0]
        The surface has a hole where `mask_array` is False, NaN or below `mask_below`. It has a
        value for each point, pixel or cell, or is the name of a mesh's array or of an entry in a
        field that is a dict. `track` takes one for all steps, or one for each.
    fill_gaps [False]
        Where the field has no direction, as on a flat face, continues its lines from around.
    smoothing_radius [0]
        The distance along the surface over which the field is averaged. For a texture, 0 chooses
        one from the picture, and the result tells it as `reading.smoothing_radius`.
    crease_angle [180]
        In degrees. Edges that fold more sharply become boundaries.
    cut_solids [False]
        While `crease_angle` is 180, cuts a solid, or a closed surface with sharp edges, at edges
        that fold by more than 30°. It leaves a shell or a scan whole.
    merge_points [True]
        Joins points with equal coordinates.
    center_quads [False]
        Splits each quad, also those of an image, at its centre and not along a diagonal, so that a
        symmetric mesh stays symmetric.
    robustness_threshold [0]
        Removes the degenerate points that a smaller change of anisotropy can remove. It is a
        fraction of the mean anisotropy.
    threshold_is_absolute [False]
        Takes that threshold in the tensor's units.
    keep_near [None], remove_near [None]
        n x 3 or n x 2 positions, or a single one. The degenerate point nearest to each stays, or
        goes, whatever the threshold, and so does its `partner`. `track` takes neither.
    pixel_size [1], origin [(0, 0)]
        For an image: `field[row, column]` lies at origin + (column, row) * pixel_size. The size is
        one number, or one for x and one for y.
    progress [None]
        Is called with the fraction that is done. What it raises stops the run.
    """

    field_type: str
    field_association: str
    components: str
    component_order: str
    traceless: bool
    angle_scale: float
    engineering_shear: bool
    component_frame: str
    reference_direction: ArrayLike
    local_axes: Optional[ArrayLike]
    mask_array: Union[ArrayLike, Iterable[ArrayLike], None]
    mask_below: float
    fill_gaps: bool
    smoothing_radius: float
    crease_angle: float
    cut_solids: bool
    merge_points: bool
    center_quads: bool
    robustness_threshold: float
    threshold_is_absolute: bool
    keep_near: Optional[ArrayLike]
    remove_near: Optional[ArrayLike]
    pixel_size: ArrayLike
    origin: ArrayLike
    progress: Optional[Callable[[float], object]]
