#pragma once

// Core's tables as the named arrays of a result. docs/c.md lists those that the filters lack.

#include "CInterface/Result.h"
#include "Core/Analysis/EigenlineTable.h"
#include "Core/Analysis/LayoutTable.h"
#include "Core/Analysis/TrackTable.h"
#include "Core/Reading/InputField.h"

namespace dlf::c
{

/// The least that the table "Regions" takes; see TopologyOptions.
constexpr double bytesPerCutPoint = sizeof(Vec3) + sizeof(Id);
constexpr double bytesPerCutTriangle = 5 * sizeof(Id) + sizeof(double) + sizeof(std::uint16_t);

/// The table "Reading".
void addReading(const InputField& field, lf_result& result);

/// The table "Centers", if the surface has any.
void addCenters(const Surface& surface, lf_result& result);

lf_result resultOf(Topology topology);
lf_result resultOf(EigenlineTable table);
lf_result resultOf(LayoutTable table);
lf_result resultOf(const PointTable& table, double rayLength);
lf_result resultOf(const TrackTable& table, double rayLength);
/// `surface` was built from the soup.
lf_result resultOf(const CurvatureField& field, const Surface& surface, Soup soup);

} // namespace dlf::c
