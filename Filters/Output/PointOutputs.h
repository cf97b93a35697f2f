#pragma once

// The outputs of vtkDegeneratePoints and vtkTrackDegeneratePoints.

#include "Core/Analysis/TrackTable.h"

class vtkPointData;
class vtkPolyData;
class vtkTable;

namespace dlf::filters
{

/// The input's arrays at the points.
void interpolateAtPoints(const PointTable& table, vtkPointData* input, vtkPointData* output);

/// An array of the input that is there already, under a name that this needs, gets the prefix
/// "Input".
void writePoints(const PointTable& table, vtkPolyData* output);

/// A length of 0 takes the table's.
void writeRays(const PointTable& table, double length, vtkPolyData* output);

/// `arrays` come from interpolateAtPoints, for the step's whole table.
void writeTrackedStep(const TrackedStep& step, vtkPointData* arrays, double rayLength,
  vtkPolyData* points, vtkPolyData* rays);

void writeTracks(const TrackTable& table, vtkPolyData* output);
void writeEvents(const TrackTable& table, vtkPolyData* output);
void writeCounts(const TrackTable& table, vtkTable* output);

} // namespace dlf::filters
