/**
 * @class   vtkLineFieldTopology
 * @brief   critical cells, separatrices and Morse-Smale regions of a line field on a surface
 *
 * The eigenlines are turned into a discrete line field, whose critical faces are exactly the
 * degenerate points of the piecewise-linear tensor field and its tangencies with the boundary.
 * Separatrices never cross and always end, and there is no step size to choose. See
 * vtkLineFieldAlgorithm for the input, and vtkRobustFieldAlgorithm for the removal of noise.
 *
 * Port 0, Critical Cells: a vertex per critical cell, with the input's point arrays and
 * - CriticalId: shared by the members of a face that MinimumRegionArea has merged;
 * - Index: they add up to the Euler characteristic;
 * - Type (one of CriticalTypes) and TypeName;
 * - IsOnBoundary: 1 for a tangency;
 * - Robustness: in the tensor's units; 0 for a tangency, infinite if nothing can cancel the point.
 *
 * Port 1, Separatrices: a polyline from each prong of a critical cell, until it ends or joins
 * another, with the point arrays ArcLength and Eigenvalue, and the cell arrays
 * - SeparatrixId, and SourceId, which is a CriticalId;
 * - DestinationId: its final end. Boundary loops and closed paths are numbered after the cells;
 * - EndType: one of EndTypes;
 * - Length: as drawn.
 *
 * Port 2, Regions: the surface in triangles, cut along the separatrices, with the input's arrays
 * and the cell arrays RegionId, RegionArea and RegionColor, a small number that differs between
 * neighbours.
 *
 * A SCALAR or a MATCHING has critical vertices too, of index 1, and no robustness: the threshold is
 * ignored and Robustness is 0. A SCALAR adds CellDimension to port 0, which is 0 at a minimum, 1 at
 * a saddle and 2 at a maximum. The regions of a MATCHING keep its polygons.
 *
 * The stages are kept between runs: a new threshold or NumberOfRegions repeats only those after it.
 */

#ifndef vtkLineFieldTopology_h
#define vtkLineFieldTopology_h

#include "vtkRobustFieldAlgorithm.h"

#ifndef __VTK_WRAP__
namespace dlf::filters
{
class PieceTopology;
} // namespace dlf::filters
#endif

class VTKLINEFIELDFILTERS_EXPORT vtkLineFieldTopology : public vtkRobustFieldAlgorithm
{
public:
  static vtkLineFieldTopology* New();
  vtkTypeMacro(vtkLineFieldTopology, vtkRobustFieldAlgorithm);

  enum Ports
  {
    CRITICAL_CELLS = 0,
    SEPARATRICES,
    REGIONS
  };

  enum CriticalTypes
  {
    WEDGE = 0,
    TRISECTOR,
    CRITICAL_VERTEX,
    CENTRE,
    SADDLE,
    HIGHER_ORDER,
    OUTER_TANGENCY,
    INNER_TANGENCY,
    REGULAR
  };

  enum EndTypes
  {
    AT_CRITICAL_VERTEX = 0,
    AT_BOUNDARY,
    AT_CLOSED_PATH,
    CONNECTION
  };

  ///@{
  /**
   * Joins the separatrices that a turn of the field by this many degrees could make coincide. That
   * ends spirals and slivers. The default, 0, keeps them exact.
   */
  vtkLineFieldClampedOptionMacro(JoinAngle, double);
  ///@}

  ///@{
  /**
   * Takes the zigzag out of exact lines; joined ones have none. They stay on the surface, and still
   * cannot cross. The default is off.
   */
  vtkLineFieldSwitchMacro(SmoothLines);
  ///@}

  ///@{
  /**
   * Merges regions, the thinnest first, until so many are left. Each connected part of the surface
   * keeps one. The default, 0, keeps them all.
   */
  vtkLineFieldClampedOptionMacro(NumberOfRegions, int);
  ///@}

  ///@{
  /**
   * The paper's cancellations remove the regions below this fraction of the surface's area. One of
   * them may join large regions too. The default, 0, removes none. NumberOfRegions overrides it.
   */
  vtkLineFieldClampedOptionMacro(MinimumRegionArea, double);
  ///@}

  ///@{
  /**
   * Off, that output stays empty, and the work that only it needs is skipped. The other outputs do
   * not change. Both are on by default.
   */
  vtkLineFieldSwitchMacro(ComputeSeparatrices);
  vtkLineFieldSwitchMacro(ComputeRegions);
  ///@}

  ///@{
  /**
   * Lines within this many degrees of the boundary keep the side on which they meet it, so that
   * noise along a free edge makes no tangencies. The default is 15.
   */
  vtkLineFieldClampedOptionMacro(BoundaryTolerance, double);
  ///@}

  ///@{
  /**
   * Draws each separatrix up to this length; the regions stay as they are. The default, 0, is no
   * limit.
   */
  vtkLineFieldClampedOptionMacro(MaximumSeparatrixLength, double);
  ///@}

  ///@{
  /**
   * The slots on each mesh edge: an even number from 4 to 64, the default. Fewer give the topology
   * of what vtkDiscreteLineField writes with as many, and rougher lines. Joined lines use none.
   */
  vtkLineFieldOptionMacro(SlotsPerEdge, int);
  ///@}

  vtkPolyData* GetCriticalCells() { return this->GetOutput(CRITICAL_CELLS); }
  vtkPolyData* GetSeparatrices() { return this->GetOutput(SEPARATRICES); }
  vtkPolyData* GetRegions() { return this->GetOutput(REGIONS); }

  vtkLineFieldTopology(const vtkLineFieldTopology&) = delete;
  void operator=(const vtkLineFieldTopology&) = delete;

protected:
  vtkLineFieldTopology();
  ~vtkLineFieldTopology() override;

#ifndef __VTK_WRAP__
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    const dlf::Progress& progress) override;
  bool ExecuteOnPieces(dlf::Team& team, vtkInformationVector** inputs,
    vtkInformationVector* outputs, const dlf::Progress& progress) override;
#endif

private:
#ifndef __VTK_WRAP__
  std::unique_ptr<dlf::filters::PieceTopology> Pieces;
#endif
};

#endif
