/* The objects and theorems of "Discrete Line Fields on Surfaces", in C99. docs/paper.md explains
 * the terms, and docs/c.md lists the arrays of each table. The rules of linefields.h hold here too.
 *
 * An lf_complex is a cell decomposition of a compact surface. It is bare, or has the matching of a
 * line field or of a vector field, and it may have positions. It never changes, keeps no view of
 * your arrays and needs no other handle, so any number of threads may use it at once.
 *
 * Cells are numbered from 0 in each dimension, and -1 in a result stands for none. Arrays of cells
 * hold integers of any type. All arrays of a result are on LF_STRUCTURE, but for "Line Field".
 */

#ifndef LINEFIELDS_COMPLEX_H
#define LINEFIELDS_COMPLEX_H

#include "linefields.h"

/* NOLINTNEXTLINE(modernize-use-using): C has no `using`. */
typedef struct lf_complex lf_complex;

LF_EXTERN void lf_complex_free(lf_complex* cells);

/* ---- Making one ---- */

/** A bare complex. `edges` has the two vertices of each edge. The boundary walk of face f is in
 * `walks`, from offsets[f] to before offsets[f + 1], with e for an edge and ~e for one reversed. */
LF_EXTERN lf_status lf_complex_from_walks(lf_context* context, int64_t vertex_count,
  const lf_array* edges, const lf_array* walks, const lf_array* offsets, lf_complex** made);

/** The same from the vertices round each face. Edges are numbered as the polygons reach them. */
LF_EXTERN lf_status lf_complex_from_polygons(lf_context* context, int64_t vertex_count,
  const lf_array* corners, const lf_array* offsets, lf_complex** made);

/** A copy with 2 or 3 coordinates for each vertex; those of caps may be left out. `centers` is NULL
 * or has the place of each face, and `values` is NULL or has the Eigenvalue of each vertex. */
LF_EXTERN lf_status lf_complex_place(lf_context* context, const lf_complex* cells,
  const lf_array* positions, const lf_array* centers, const lf_array* values, lf_complex** made);

/** A line field on those cells. Each row of `matching` is a vertex and its edge. Each boundary loop
 * gets a cap, where the paths from the vertices in `exits` end. On a closed surface, `caps` may say
 * that so many of the last vertices are caps already. NULL stands for an empty array. */
LF_EXTERN lf_status lf_complex_line_field(lf_context* context, const lf_complex* cells,
  const lf_array* matching, const lf_array* exits, int64_t caps, lf_complex** made);

/** A vector field on those cells. Each row is a vertex, or a face, and its edge. Either array may
 * be NULL. */
LF_EXTERN lf_status lf_complex_vector_field(lf_context* context, const lf_complex* cells,
  const lf_array* of_vertices, const lf_array* of_faces, lf_complex** made);

/** The vector field that is the gradient of a value at each vertex. */
LF_EXTERN lf_status lf_complex_forman_gradient(
  lf_context* context, const lf_complex* cells, const lf_array* values, lf_complex** made);

/* ---- Questions ---- */

/** "Cells": the complex and its positions. */
LF_EXTERN lf_status lf_complex_cells(
  lf_context* context, const lf_complex* cells, lf_result** result);

/** "Edges": the one edge between the two vertices in each row. */
LF_EXTERN lf_status lf_complex_find_edges(
  lf_context* context, const lf_complex* cells, const lf_array* pairs, lf_result** result);

/** "Matching": the matching of a field, its critical cells and its indices. */
LF_EXTERN lf_status lf_complex_matching(
  lf_context* context, const lf_complex* field, lf_result** result);

/** "Path": the vertices of the longest L-path, or path of dimension 0, from a vertex. */
LF_EXTERN lf_status lf_complex_path_from(
  lf_context* context, const lf_complex* field, int64_t vertex, lf_result** result);

/** "Path": the edges of a vector field's longest path that reaches an edge through its face. */
LF_EXTERN lf_status lf_complex_path_to(
  lf_context* context, const lf_complex* field, int64_t edge, int64_t face, lf_result** result);

/** "Graph", of either kind of field. */
LF_EXTERN lf_status lf_complex_topological_graph(
  lf_context* context, const lf_complex* field, lf_result** result);

/** "Decomposition": the Morse-Smale decomposition of a line field. */
LF_EXTERN lf_status lf_complex_decomposition(
  lf_context* context, const lf_complex* field, lf_result** result);

/** "Region": the first region of a line field that lies between two critical faces. */
LF_EXTERN lf_status lf_complex_region_between(
  lf_context* context, const lf_complex* field, int64_t face, int64_t other, lf_result** result);

/** "Coarsening": the cancellations that remove a line field's regions below an area, given the area
 * of each. */
LF_EXTERN lf_status lf_complex_coarsen(lf_context* context, const lf_complex* field,
  const lf_array* areas, double minimum_area, lf_result** result);

/** "Line Field", as lf_line_field gives it, of a line field with positions and without loops. */
LF_EXTERN lf_status lf_complex_polygons(
  lf_context* context, const lf_complex* field, lf_result** result);

/* ---- Moves. Each makes a new handle, and carries the positions along. ---- */

/** "Map": what became of each cell in the move that made this handle. It has no rows otherwise. */
LF_EXTERN lf_status lf_complex_cell_map(
  lf_context* context, const lf_complex* cells, lf_result** result);

/** The homotopy theorem, for an acyclic field of either kind. The new matching is empty. */
LF_EXTERN lf_status lf_complex_reduction(
  lf_context* context, const lf_complex* field, lf_complex** made);

/** The two cancellations of a line field. `against_walk` is 0 or 1, and says which way round the
 * face the new diagonal cuts off two unmatched edges. */
LF_EXTERN lf_status lf_complex_merge_faces(
  lf_context* context, const lf_complex* field, int64_t region, lf_complex** made);
LF_EXTERN lf_status lf_complex_cancel_vertex(lf_context* context, const lf_complex* field,
  int64_t vertex, int64_t face, int against_walk, lf_complex** made);

/** The two cancellations of a vector field. */
LF_EXTERN lf_status lf_complex_cancel_edge_and_vertex(
  lf_context* context, const lf_complex* field, int64_t edge, int64_t vertex, lf_complex** made);
LF_EXTERN lf_status lf_complex_cancel_edge_and_face(
  lf_context* context, const lf_complex* field, int64_t edge, int64_t face, lf_complex** made);

/** These take a bare complex or a vector field. The first closes each boundary loop with a face,
 * and the second needs a closed surface. */
LF_EXTERN lf_status lf_complex_fill_boundary(
  lf_context* context, const lf_complex* cells, lf_complex** made);
LF_EXTERN lf_status lf_complex_dual(
  lf_context* context, const lf_complex* cells, lf_complex** made);

/** The line field of a vector field, or the radial decomposition of a bare, closed complex. */
LF_EXTERN lf_status lf_complex_radial(
  lf_context* context, const lf_complex* cells, lf_complex** made);

/** Its inverse: of the two vector fields of a line field, that whose vertices include vertex 0. */
LF_EXTERN lf_status lf_complex_vector_field_of(
  lf_context* context, const lf_complex* field, lf_complex** made);

#endif
