/* The C interface of DiscreteLineFields: arrays in, tables out. It is C99.
 *
 *   lf_context* context = lf_context_new();
 *   lf_input* input = lf_input_new();
 *   lf_input_set_image(context, input, columns, rows, NULL, NULL);
 *   lf_array angles = lf_packed(radians, LF_FLOAT64, columns * rows, 1);
 *   lf_input_add_array(context, input, "angle", LF_POINTS, LF_PLAIN, &angles, NULL);
 *   lf_set_text(context, "FieldType", "Angle");
 *   lf_field_read(context, input, &field);
 *   lf_degenerate_points(context, field, &result);
 *   lf_result_find(result, "Points", LF_POINTS, "Index", &charges);
 *
 * Options, tables and arrays have the names of the ParaView filters' properties, ports and arrays,
 * which docs/reference.md explains. docs/c.md lists what is added here.
 *
 * A function that can fail returns an lf_status. It then leaves a text in the context, and sets the
 * handle that it was to make to NULL. All other handles stay usable. Texts are UTF-8.
 *
 * One thread at a time may use a handle; see lf_abort for the exception. The library starts other
 * threads by itself, up to OMP_NUM_THREADS, and so must not be unloaded. It never writes to an
 * array of yours. Every `free` function accepts NULL.
 */

#ifndef LINEFIELDS_H
#define LINEFIELDS_H

#include <stddef.h>
#include <stdint.h>

#if defined(_WIN32) && defined(LF_BUILDING)
#define LF_API __declspec(dllexport)
#elif defined(_WIN32)
#define LF_API __declspec(dllimport)
#elif defined(__GNUC__)
#define LF_API __attribute__((visibility("default")))
#else
#define LF_API
#endif

/* clang-format off */
#ifdef __cplusplus
#define LF_EXTERN extern "C" LF_API
#else
#define LF_EXTERN LF_API
#endif
/* clang-format on */

/* NOLINTBEGIN(modernize-use-using): C has no `using`. */

/* ---- Versions ---- */

/** Rises only when a program that was built for the last one would no longer work. */
#define LF_ABI_VERSION 1

/** The LF_ABI_VERSION of the library that is loaded. */
LF_EXTERN int lf_abi_version(void);
/** The release, such as "1.0.0". */
LF_EXTERN const char* lf_version(void);

/* ---- Arrays ---- */

/** The type of an array's values. LF_TEXT is for results only: a row of chars, padded with 0. */
enum
{
  LF_FLOAT64,
  LF_FLOAT32,
  LF_INT64,
  LF_INT32,
  LF_INT16,
  LF_INT8,
  LF_UINT64,
  LF_UINT32,
  LF_UINT16,
  LF_UINT8,
  LF_TEXT
};

/** A view of a table of numbers. Value (i, k) is i * row_stride + k * column_stride bytes from
 * `data`. A stride may be negative or 0. Floats and doubles are read in place where they can be. */
typedef struct lf_array
{
  const void* data;
  int type;
  int64_t rows, columns;
  int64_t row_stride, column_stride;
} lf_array;

/** A view of values that follow each other, row by row. */
LF_EXTERN lf_array lf_packed(const void* data, int type, int64_t rows, int64_t columns);

/** What an array has a row for. */
enum
{
  LF_POINTS,
  LF_CELLS,
  /** In results: the geometry, and all else that is no array of a filter's output. */
  LF_STRUCTURE,
  /** The data set as a whole, as in VTK's field data. */
  LF_FIELD_DATA
};

/* ---- Contexts: options, messages, progress and abort ---- */

typedef int lf_status;
enum
{
  LF_OK,
  /** An argument, an option, the mesh or the field cannot be used. */
  LF_BAD_INPUT,
  LF_TOO_LARGE,
  LF_NOT_CONVERGED,
  LF_OUT_OF_MEMORY,
  LF_ABORTED,
  LF_INTERNAL_ERROR
};

typedef struct lf_context lf_context;

/** With every option at its default. Like each `new`, it gives NULL if memory has run out. */
LF_EXTERN lf_context* lf_context_new(void);
LF_EXTERN void lf_context_free(lf_context* context);

/** An option holds until it is set again, and each function reads those that its filter has. An
 * unknown name or a value out of range is an error. A switch is 0 or 1. A choice is its number, or
 * its name as a text, in any case. */
LF_EXTERN lf_status lf_set_number(lf_context* context, const char* option, double value);
LF_EXTERN lf_status lf_set_numbers(
  lf_context* context, const char* option, const double* values, size_t count);
LF_EXTERN lf_status lf_set_text(lf_context* context, const char* option, const char* text);

/** Why the last call that returned an lf_status failed, and the cure; "" if it did not fail. Like
 * the warnings, it is valid until the next such call. */
LF_EXTERN const char* lf_error(const lf_context* context);
/** That call's warning number `index`, or NULL after the last. A failed call can have some too. */
LF_EXTERN const char* lf_warning(const lf_context* context, size_t index);

/** Is told the fraction of a long call that is done, on the calling thread, about ten times a
 * second or more. It returns 0 to abort. It must neither throw nor use that call's handles. */
typedef int (*lf_progress)(double fraction, void* user_data);
LF_EXTERN void lf_set_progress(lf_context* context, lf_progress progress, void* user_data);

/** Ends the running long call with LF_ABORTED, or else the next one. Any thread may call it at any
 * time, and so may a signal handler. */
LF_EXTERN void lf_abort(lf_context* context);

/* ---- Inputs: a mesh and its arrays ---- */

/** It keeps views. The values must stay as they are while it, or a field read from it, is used. */
typedef struct lf_input lf_input;

LF_EXTERN lf_input* lf_input_new(void);
LF_EXTERN void lf_input_free(lf_input* input);

/** `points` has 2 or 3 columns. `cells` has a row of 3 or more point numbers for each polygon. */
LF_EXTERN lf_status lf_input_set_mesh(
  lf_context* context, lf_input* input, const lf_array* points, const lf_array* cells);

/** For mixed cells. Cell i has the points from nodes[offsets[i]] to before nodes[offsets[i + 1]].
 *
 * `types` has VTK's number for each cell, which is no solid, or 0 to leave one out. Without it, all
 * are polygons. Only a Matching uses lines. Lagrange cells take their degrees from the cell array
 * "HigherOrderDegrees", if there is one. `solids` may have, for each cell, the centre of the solid
 * that it is a face of, or NaN. Faces where two solids meet are then left out, also at hanging
 * nodes. */
LF_EXTERN lf_status lf_input_set_faces(lf_context* context, lf_input* input, const lf_array* points,
  const lf_array* nodes, const lf_array* offsets, const lf_array* types, const lf_array* solids);

/** A flat image. Its point number column + columns * row lies at origin + (column, row) * spacing.
 * Both have two values, and NULL stands for (1, 1) and for (0, 0). */
LF_EXTERN lf_status lf_input_set_image(lf_context* context, lf_input* input, int64_t columns,
  int64_t rows, const double* spacing, const double* origin);

/** What a file uses an array for, which helps to tell what it holds. */
enum
{
  LF_PLAIN,
  LF_SCALARS,
  LF_VECTORS,
  LF_TENSORS,
  /** Normals, texture coordinates, ids and the like. */
  LF_AUXILIARY
};

/** Adds an array on LF_POINTS, LF_CELLS or LF_FIELD_DATA, or replaces the one of that name.
 * `component_names` is NULL, or has a text or NULL for each column. Names count as they do in
 * ParaView. */
LF_EXTERN lf_status lf_input_add_array(lf_context* context, lf_input* input, const char* name,
  int place, int role, const lf_array* values, const char* const* component_names);

/* ---- Results ---- */

/** Named tables of named arrays, which are packed. It needs no other handle to stay valid. */
typedef struct lf_result lf_result;

typedef struct lf_column
{
  const char* table;
  int place;
  const char* name;
  lf_array values;
} lf_column;

LF_EXTERN void lf_result_free(lf_result* result);

/** Both return 1, or 0 if there is no such array. */
LF_EXTERN int lf_result_get(const lf_result* result, size_t index, lf_column* column);
LF_EXTERN int lf_result_find(
  const lf_result* result, const char* table, int place, const char* name, lf_array* values);

/** Frees one array before the others. It then has no rows. */
LF_EXTERN void lf_result_release(lf_result* result, size_t index);

/* ---- Fields, and what is computed from them ---- */

/** A field on a repaired surface. It keeps its stages, so a call with other options is quick. */
typedef struct lf_field lf_field;

/** Tells which arrays lf_field_read would take, in the table "Reading". It needs no mesh. */
LF_EXTERN lf_status lf_choose_arrays(
  lf_context* context, const lf_input* input, lf_result** result);

/** Takes the options of "Reading a field" but Eigenline, and Periodic. */
LF_EXTERN lf_status lf_field_read(lf_context* context, const lf_input* input, lf_field** field);
LF_EXTERN void lf_field_free(lf_field* field);

/** 1 if the options that the field was read with are still those of the context, and else 0. */
LF_EXTERN int lf_field_is_current(const lf_context* context, const lf_field* field);

/** LineFieldTopology: "Critical Cells", "Separatrices" and "Regions". Like each call on a field, it
 * also gives "Reading", and "Centers" if CenterQuads has added points. */
LF_EXTERN lf_status lf_topology(lf_context* context, lf_field* field, lf_result** result);

/** DegeneratePoints: "Points" and "Rays". Only here may the field be periodic. */
LF_EXTERN lf_status lf_degenerate_points(lf_context* context, lf_field* field, lf_result** result);

/** Eigenlines: "Lines". `seeds` has 2 or 3 columns, or is NULL for evenly spaced lines. */
LF_EXTERN lf_status lf_eigenlines(
  lf_context* context, lf_field* field, const lf_array* seeds, lf_result** result);

/** LoadPaths: "Tubes" and "Lines". The filter starts with Eigenline Both, RobustnessThreshold 0.05
 * and CutSolids on, but a context does not. */
LF_EXTERN lf_status lf_load_paths(lf_context* context, lf_field* field, lf_result** result);

/** LineFieldLayout: "Nodes", "Arcs" and "Patches". */
LF_EXTERN lf_status lf_layout(lf_context* context, lf_field* field, lf_result** result);

/** PanelMesh: "Panels" and "Members". The filter starts with the threshold and CutSolids of
 * LoadPaths. */
LF_EXTERN lf_status lf_panel_mesh(lf_context* context, lf_field* field, lf_result** result);

/** PrincipalDirections: "Surface". */
LF_EXTERN lf_status lf_principal_directions(
  lf_context* context, lf_field* field, lf_result** result);

/** SimplifyTensorField: "Simplified Field", with the arrays that replace those of the input or
 * are added to them, and "Remaining Points". */
LF_EXTERN lf_status lf_simplify(lf_context* context, lf_field* field, lf_result** result);

/** DiscreteLineField: "Line Field". */
LF_EXTERN lf_status lf_line_field(lf_context* context, lf_field* field, lf_result** result);

/* ---- Calls without a field ---- */

/** CurvatureTensor: "Surface", which has the input's points, and then copies for a CreaseAngle. */
LF_EXTERN lf_status lf_curvature(lf_context* context, const lf_input* input, lf_result** result);

/** RegionTable: "Table" and "Borders". The input is the mesh of "Regions" or "Patches", with the
 * cell array RegionId or PatchId, and with the arrays of the field and any scalars at its own
 * points and cells. `region_field` is that table's text RegionField, or "None" to do without the
 * principal values. `pieces` is NULL, or numbers the piece of each point if the mesh was joined
 * from several.
 */
LF_EXTERN lf_status lf_region_table(lf_context* context, const lf_input* input,
  const char* region_field, const lf_array* pieces, lf_result** result);

/** TensorFieldExample: "Surface". */
LF_EXTERN lf_status lf_example(lf_context* context, lf_result** result);

/** PolylineDXFWriter: the table "DXF", whose array "Bytes" is the file. It has the input's lines:
 * its cells of the types 3 and 4, and the curved ones 21, 35, 68 and 75. The last use the point
 * array RationalWeights, if there is one. `layers` is NULL, or has a text or NULL for each cell; a
 * text goes before the cell's value in LayerArray. A line with a value in the cell array MemberId
 * is stored by itself, and a polygon with one in PanelId as a face; NaN is no value. */
LF_EXTERN lf_status lf_dxf(
  lf_context* context, const lf_input* input, const char* const* layers, lf_result** result);

/* ---- Tracks through time ---- */

typedef struct lf_tracker lf_tracker;

LF_EXTERN lf_tracker* lf_tracker_new(void);
LF_EXTERN void lf_tracker_free(lf_tracker* tracker);

/** Reads a step, whose arrays are then no longer needed. The times must rise, and the cells stay
 * the same. Eigenline and the threshold are those of the first step. */
LF_EXTERN lf_status lf_tracker_add(
  lf_context* context, lf_tracker* tracker, double time, const lf_input* input);

/** The same for a mesh whose cells may be blanked, others at each step. The input has the rest.
 * `fingerprint` is any number that changes with the cells of the whole mesh. `point_ids` has the
 * whole mesh's number of each of the input's points, or is NULL if they have their own. */
LF_EXTERN lf_status lf_tracker_add_part(lf_context* context, lf_tracker* tracker, double time,
  const lf_input* input, uint64_t fingerprint, int has_blanks, const lf_array* point_ids);

/** TrackDegeneratePoints: "Tracks", "Events", "Counts" and "Reading", and the "Points" and "Rays"
 * of all steps so far. It gives "Centers" as lf_topology does. */
LF_EXTERN lf_status lf_tracks(lf_context* context, const lf_tracker* tracker, lf_result** result);

/** "Points" and "Rays" of the last step so far, as lf_degenerate_points gives them. With their
 * BlendPoints, that step's arrays can be sampled before they are gone. */
LF_EXTERN lf_status lf_tracker_points(
  lf_context* context, const lf_tracker* tracker, lf_result** result);

/** "Points" and "Rays" of one step, counted from 0, as the filter shows them at its time. Their
 * Copies are rows of what lf_tracker_points gave for that step. */
LF_EXTERN lf_status lf_tracks_at(
  lf_context* context, const lf_tracker* tracker, int64_t step, lf_result** result);

/** 1 if the steps were added with the options that the context has now, as far as they matter. */
LF_EXTERN int lf_tracker_is_current(const lf_context* context, const lf_tracker* tracker);

/* NOLINTEND(modernize-use-using) */

#endif
