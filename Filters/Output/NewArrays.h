#pragma once

// Output arrays, allocated so that Core can write straight into them.

#include "Core/Base/Parallel.h"
#include "Core/Base/Vector.h"

#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkIntArray.h>
#include <vtkPoints.h>
#include <vtkSmartPointer.h>
#include <vtkTypeInt32Array.h>

namespace dlf::filters
{

/// Sizes an array without touching its values. Throws std::bad_alloc, which VTK does not.
void allocate(vtkAbstractArray* array, vtkIdType tuples, int components = 1);

/// Makes a block of allocateBlock's the values of a plain array, which will free it.
void adopt(vtkAbstractArray* array, void* block, vtkIdType values);

/// An array that takes a buffer's memory over. Each element is a tuple of doubles.
template <class Tuple>
vtkSmartPointer<vtkDoubleArray> adoptedArray(const char* name, Buffer<Tuple> tuples)
{
  constexpr int components = std::is_same_v<Tuple, Vec3> ? 3 : 1;
  static_assert(sizeof(Tuple) == components * sizeof(double));
  auto array = vtkSmartPointer<vtkDoubleArray>::New();
  array->SetName(name);
  array->SetNumberOfComponents(components);
  if (const vtkIdType size = count(tuples); size > 0)
  {
    adopt(array, releaseBlock(tuples), size * components);
  }
  return array;
}

template <class Array>
vtkSmartPointer<Array> newArray(const char* name, vtkIdType tuples, int components = 1)
{
  auto array = vtkSmartPointer<Array>::New();
  array->SetName(name);
  allocate(array, tuples, components);
  return array;
}

/// An array with value(i) at each i.
template <class Array, class Value>
vtkSmartPointer<Array> arrayOf(const char* name, Id size, const Value& value)
{
  auto array = newArray<Array>(name, size);
  auto* values = array->GetPointer(0);
  forEach(size, [&](Id i) { values[i] = static_cast<typename Array::ValueType>(value(i)); });
  return array;
}

/// Doubles: the slots of a small edge are too close for floats.
vtkSmartPointer<vtkPoints> newPoints(Id size);
Vec3* positionsOf(vtkPoints* points);

template <class Position>
vtkSmartPointer<vtkPoints> pointsOf(Id size, const Position& position)
{
  auto points = newPoints(size);
  Vec3* positions = positionsOf(points);
  forEach(size, [&](Id i) { positions[i] = position(i); });
  return points;
}

/// Cells of `size` points each.
vtkSmartPointer<vtkCellArray> uniformCells(vtkTypeInt32Array* connectivity, Id size);

/// Cell i has the points from offsets[i] to offsets[i + 1].
vtkSmartPointer<vtkCellArray> consecutiveCells(const Buffer<Id>& offsets);

/// Cell i has the corners from offsets[i] to offsets[i + 1].
vtkSmartPointer<vtkCellArray> polygonsOf(const Buffer<Id>& offsets, const Buffer<Id>& corners);

} // namespace dlf::filters
