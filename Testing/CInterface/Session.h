#pragma once

// A user of the C interface, who knows nothing of Core.

#include <linefields.h>

#include <gmock/gmock.h>

#include <array>
#include <complex>
#include <functional>
#include <memory>
#include <vector>

using Owned = std::unique_ptr<lf_result, void (*)(lf_result*)>;
using Complex = std::complex<double>;

/// The zeros of the default field: a wedge and a trisector.
constexpr Complex wedge(-0.43, 0.21), trisector(0.37, -0.12);

inline Complex pair(Complex z)
{
  return (z - wedge) * std::conj(z - trisector);
}

/// side x side points on [-1, 1]², with the tensors XX YY XY of a deviator.
struct Square
{
  std::vector<double> xyz, tensors;
  std::vector<std::int32_t> triangles;

  explicit Square(int side, const std::function<Complex(Complex)>& deviator = pair)
  {
    for (int i = 0; i < side * side; ++i)
    {
      const int row = i / side;
      const Complex z(2.0 * (i % side) / (side - 1) - 1, 2.0 * row / (side - 1) - 1);
      const Complex q = deviator(z);
      xyz.insert(xyz.end(), {z.real(), z.imag(), 0});
      tensors.insert(tensors.end(), {q.real(), -q.real(), q.imag()});
      if (i % side + 1 < side && row + 1 < side)
      {
        triangles.insert(triangles.end(), {i, i + 1, i + side + 1, i, i + side + 1, i + side});
      }
    }
  }
};

template <class T>
lf_array rowsOf(const std::vector<T>& values, int type, int columns)
{
  return lf_packed(
    values.data(), type, static_cast<std::int64_t>(values.size()) / columns, columns);
}

template <class T>
std::vector<T> valuesOf(const Owned& result, const char* table, int place, const char* name)
{
  lf_array array{};
  EXPECT_EQ(lf_result_find(result.get(), table, place, name, &array), 1) << name;
  EXPECT_EQ(array.column_stride, static_cast<std::int64_t>(sizeof(T))) << name;
  const T* first = static_cast<const T*>(array.data);
  return {first, first + array.rows * array.columns};
}

/// The bytes of all arrays, to compare two results.
inline std::vector<std::string> bytesOf(const Owned& result)
{
  std::vector<std::string> all;
  lf_column column;
  for (std::size_t i = 0; lf_result_get(result.get(), i, &column) != 0; ++i)
  {
    const char* first = static_cast<const char*>(column.values.data);
    all.emplace_back(first, first + column.values.rows * column.values.row_stride);
  }
  return all;
}

class Session
{
public:
  lf_context* const context = lf_context_new();
  lf_input* const input = lf_input_new();
  lf_field* field = nullptr;

  Session() = default;
  /// The square must outlive it.
  explicit Session(const Square& square) { give(square); }
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session()
  {
    lf_field_free(field);
    lf_input_free(input);
    lf_context_free(context);
  }

  void ok(lf_status status) const { EXPECT_EQ(status, LF_OK) << lf_error(context); }

  void refused(lf_status status, const char* words) const
  {
    EXPECT_EQ(status, LF_BAD_INPUT) << words;
    EXPECT_THAT(lf_error(context), testing::HasSubstr(words));
  }

  void give(const Square& square) const
  {
    const lf_array points = rowsOf(square.xyz, LF_FLOAT64, 3);
    const lf_array cells = rowsOf(square.triangles, LF_INT32, 3);
    ok(lf_input_set_mesh(context, input, &points, &cells));
    giveTensors(rowsOf(square.tensors, LF_FLOAT64, 3));
  }

  void giveTensors(const lf_array& values) const
  {
    const std::array<const char*, 3> names{"XX", "YY", "XY"};
    ok(lf_input_add_array(context, input, "S", LF_POINTS, LF_PLAIN, &values, names.data()));
  }

  lf_status read()
  {
    lf_field_free(field);
    return lf_field_read(context, input, &field);
  }

  /// Reads the field first, unless that is done.
  Owned run(const std::function<lf_status(lf_context*, lf_field*, lf_result**)>& operation)
  {
    if (field == nullptr)
    {
      ok(read());
    }
    lf_result* result = nullptr;
    ok(operation(context, field, &result));
    return {result, lf_result_free};
  }
};
