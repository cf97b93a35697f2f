/* Finds the defects in an image of angles, through the C interface. */

#include <linefields.h>

#include <math.h>
#include <stdio.h>

enum
{
  columns = 64,
  rows = 48
};

static double radians[rows][columns];

static void print_points(const lf_result* result)
{
  lf_array positions, charges, classes;
  lf_result_find(result, "Points", LF_STRUCTURE, "Positions", &positions);
  lf_result_find(result, "Points", LF_POINTS, "Index", &charges);
  lf_result_find(result, "Points", LF_POINTS, "ClassName", &classes);
  for (int64_t i = 0; i < positions.rows; ++i)
  {
    const double* xyz = (const double*)positions.data + 3 * i;
    printf("%s %+.1f at %.1f %.1f\n", (const char*)classes.data + i * classes.row_stride,
      ((const double*)charges.data)[i], xyz[0], xyz[1]);
  }
}

int main(void)
{
  for (int y = 0; y < rows; ++y)
  {
    for (int x = 0; x < columns; ++x)
    {
      radians[y][x] = (atan2(y - 17.5, x - 20.5) - atan2(y - 30.5, x - 44.5)) / 2;
    }
  }

  lf_context* context = lf_context_new();
  lf_input* input = lf_input_new();
  lf_field* field = NULL;
  lf_result* result = NULL;
  const lf_array angles = lf_packed(radians, LF_FLOAT64, columns * rows, 1);
  /* LF_OK is 0, so the first call that fails ends the chain. */
  const int failed = lf_input_set_image(context, input, columns, rows, NULL, NULL) ||
    lf_input_add_array(context, input, "angle", LF_POINTS, LF_PLAIN, &angles, NULL) ||
    lf_set_text(context, "FieldType", "Angle") || lf_field_read(context, input, &field) ||
    lf_degenerate_points(context, field, &result);
  if (failed)
  {
    fprintf(stderr, "%s\n", lf_error(context));
  }
  else
  {
    print_points(result);
  }

  lf_result_free(result);
  lf_field_free(field);
  lf_input_free(input);
  lf_context_free(context);
  return failed;
}
