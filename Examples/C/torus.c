/* The paper's torus as one square: a vertex, two loops a and b, and the walk a b a^-1 b^-1. */

#include <linefields_complex.h>

#include <stdio.h>

int main(void)
{
  const int32_t ends[] = {0, 0, 0, 0}, steps[] = {0, 1, ~0, ~1}, starts[] = {0, 4};
  const lf_array edges = lf_packed(ends, LF_INT32, 2, 2);
  const lf_array walks = lf_packed(steps, LF_INT32, 4, 1);
  const lf_array offsets = lf_packed(starts, LF_INT32, 2, 1);

  lf_context* context = lf_context_new();
  lf_complex *cells = NULL, *field = NULL;
  lf_result* graph = NULL;
  lf_array faces;
  const int failed = lf_complex_from_walks(context, 1, &edges, &walks, &offsets, &cells) ||
    lf_complex_line_field(context, cells, NULL, NULL, 0, &field) ||
    lf_complex_topological_graph(context, field, &graph);
  if (failed)
  {
    fprintf(stderr, "%s\n", lf_error(context));
  }
  else if (lf_result_find(graph, "Graph", LF_STRUCTURE, "Faces", &faces))
  {
    printf("%d separatrices\n", (int)faces.rows);
  }
  lf_result_free(graph);
  lf_complex_free(field);
  lf_complex_free(cells);
  lf_context_free(context);
  return failed;
}
