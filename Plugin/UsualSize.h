#pragma once

class vtkPVArrayInformation;

namespace dlf::plugin
{

struct Colored;

/// Of the finite values. 0 if there is none, or no array.
double largestSize(vtkPVArrayInformation* array);

/// The size that nine tenths of the values do not exceed, rounded to two digits. If that is mere
/// rounding noise beside the largest, as when most of a model is unloaded, it is that of the rest.
///
/// The data may lie on the ranks of a server, so only histograms of it are fetched.
double usualSize(const Colored& user);

} // namespace dlf::plugin
