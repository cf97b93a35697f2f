#pragma once

// From stored numbers to tensors in global axes, and back.

#include "Core/Field/Matrix.h"
#include "Core/Reading/ComponentLayout.h"
#include "Core/Reading/LocalAxes.h"

namespace dlf
{

/// A field as a file has it.
struct StoredField
{
  ComponentLayout layout;
  /// The values of each of the layout's sources.
  std::vector<Column> columns;
  Id size = 0;
  /// The relative rounding error of the values.
  double epsilon = 0x1p-52;
  /// For each point or cell; empty if the components are global.
  Buffer<Axes> axes;
  /// Keeps the columns' memory alive.
  std::shared_ptr<const void> owner;
};

/// The symmetric tensor of point or cell i, in the axes of its components.
Mat3 storedTensor(const StoredField& field, Id i);

/// Reads symmetric tensors in global axes in place, and converts anything else.
Samples toSamples(const StoredField& field);

/// The same tensors, but for a shell's normal stress in local axes, which toSamples replaces.
Samples toGlobalTensors(const StoredField& field);

/// Throws InputError if toStored cannot give the sources every line of the surface.
void requireStorable(const ComponentLayout& layout);

/// The values to store in the sources of point or cell i, so that it reads as `tensor`. A matrix
/// keeps its antisymmetric part, a direction its length and sense, and an angle its branch.
std::vector<double> toStored(const StoredField& field, Id i, const Tensor& tensor);

} // namespace dlf
