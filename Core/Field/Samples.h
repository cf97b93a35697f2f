#pragma once

#include "Core/Base/Buffer.h"
#include "Core/Base/Types.h"

#include <array>
#include <memory>

namespace dlf
{

/// XX YY ZZ XY YZ XZ, in global axes.
using Tensor = std::array<double, 6>;

/// One component of an array, read in place. With neither pointer set it is zero.
struct Column
{
  const double* doubles = nullptr;
  const float* floats = nullptr;
  std::size_t stride = 1;
  double factor = 1;

  double operator[](Id i) const
  {
    const std::size_t at = stride * static_cast<std::size_t>(i);
    return doubles != nullptr ? factor * doubles[at] : floats != nullptr ? factor * floats[at] : 0;
  }

  void prefetch(Id i) const
  {
    const std::size_t at = stride * static_cast<std::size_t>(i);
    if (doubles != nullptr || floats != nullptr)
    {
      fetchSoon(doubles != nullptr ? static_cast<const void*>(doubles + at) : floats + at);
    }
  }
};

enum class Location
{
  Points,
  Cells
};

/// A symmetric tensor for each input point or cell. Every kind of field is brought to this form:
/// a direction d, for one, is the tensor d dᵀ / |d|.
struct Samples
{
  /// In the order of Tensor.
  std::array<Column, 6> columns;
  Id size = 0;
  Location location = Location::Points;
  /// The relative rounding error of the stored values; anisotropy of that order means nothing.
  double epsilon = 0x1p-52;
  /// Keeps the columns' memory alive, if that is needed.
  std::shared_ptr<const void> owner;

  Tensor operator[](Id i) const
  {
    return {
      columns[0][i], columns[1][i], columns[2][i], columns[3][i], columns[4][i], columns[5][i]};
  }
};

/// Samples that own their tensors.
inline Samples makeSamples(Buffer<Tensor> tensors, Location location = Location::Points)
{
  const auto owned = std::make_shared<const Buffer<Tensor>>(std::move(tensors));
  Samples samples;
  for (std::size_t k = 0; k < 6 && !owned->empty(); ++k)
  {
    samples.columns[k].doubles = &owned->front()[k];
    samples.columns[k].stride = 6;
  }
  samples.size = count(*owned);
  samples.location = location;
  samples.owner = owned;
  return samples;
}

} // namespace dlf
