#pragma once

// The three outputs of vtkLineFieldLayout.

class vtkPointData;
class vtkPolyData;

namespace dlf
{
struct LayoutTable;
} // namespace dlf

namespace dlf::filters
{

struct InputSurface;

void writeNodes(const LayoutTable& table, vtkPointData* input, vtkPolyData* output);

/// Takes the table's lines over.
void writeArcs(LayoutTable& table, vtkPointData* input, vtkPolyData* output);

void writePatches(const LayoutTable& table, const InputSurface& input, vtkPolyData* output);

} // namespace dlf::filters
