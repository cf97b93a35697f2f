/**
 * @class   vtkRobustFieldAlgorithm
 * @brief   base class of the filters that can remove weak degenerate points from their field
 *
 * The anisotropy of a tensor is half the difference of its two eigenvalues in the tangent plane.
 * The robustness of a degenerate point is the anisotropy r at which the area of anisotropy up to r
 * round it takes in a point of opposite index to cancel it, or reaches the boundary. Points below
 * RobustnessThreshold are removed by turning the eigenvectors in that area.
 */

#ifndef vtkRobustFieldAlgorithm_h
#define vtkRobustFieldAlgorithm_h

#include "vtkLineFieldAlgorithm.h"

#include <vector> // For std::vector

#ifndef __VTK_WRAP__
namespace dlf
{
class Analysis;
struct RobustField;
struct Threshold;
namespace filters
{
using dlf::RobustField;
} // namespace filters
} // namespace dlf
#endif

class VTKLINEFIELDFILTERS_EXPORT vtkRobustFieldAlgorithm : public vtkLineFieldAlgorithm
{
public:
  vtkTypeMacro(vtkRobustFieldAlgorithm, vtkLineFieldAlgorithm);

  ///@{
  /**
   * Degenerate points of lower robustness are removed. The default, 0, removes none.
   */
  vtkLineFieldClampedOptionMacro(RobustnessThreshold, double);
  ///@}

  ///@{
  /**
   * Off (the default), the threshold is a fraction of the area-weighted mean anisotropy. On, it is
   * in the tensor's units.
   */
  vtkLineFieldSwitchMacro(ThresholdIsAbsolute);
  ///@}

  ///@{
  /**
   * Positions, as x, y, z, x, y, z and so on. The degenerate point nearest to each stays, or goes,
   * whatever the threshold, and so does its partner. Both lists are empty by default. ParaView adds
   * one number at a time, since it would drop an incomplete position without a word.
   */
  void SetKeepNear(const std::vector<double>& coordinates);
  std::vector<double> GetKeepNear() const { return this->KeepNear; }
  void AddKeepNearCoordinate(double coordinate);
  void ClearKeepNear() { this->SetKeepNear({}); }
  void SetRemoveNear(const std::vector<double>& coordinates);
  std::vector<double> GetRemoveNear() const { return this->RemoveNear; }
  void AddRemoveNearCoordinate(double coordinate);
  void ClearRemoveNear() { this->SetRemoveNear({}); }
  ///@}

  vtkRobustFieldAlgorithm(const vtkRobustFieldAlgorithm&) = delete;
  void operator=(const vtkRobustFieldAlgorithm&) = delete;

protected:
  vtkRobustFieldAlgorithm() = default;
  ~vtkRobustFieldAlgorithm() override = default;

#ifndef __VTK_WRAP__
  /**
   * The analysis of the last result of ReadField, which must not be a Scalar or a Matching. It is
   * kept, with its stages, for as long as that result.
   */
  dlf::Analysis& GetAnalysis(const std::shared_ptr<const dlf::filters::FieldInput>& input);

  ///@{
  /**
   * For a property that is a list of positions.
   */
  void SetPositions(std::vector<double>& list, const std::vector<double>& coordinates);
  void AddCoordinate(std::vector<double>& list, double coordinate);
  ///@}

  /**
   * Starts with the field that ParaView's Simplified Topology shows.
   */
  void UseDefaultsOfFirstLook();

  void CompleteOptions(dlf::Options& options) override;
  dlf::Threshold GetCoreThreshold() const;

  /**
   * Applies the threshold in GetAnalysis(input), and issues the warnings. The same pointer comes
   * back for as long as the deviators are the same.
   */
  std::shared_ptr<const dlf::filters::RobustField> ApplyThreshold(
    const std::shared_ptr<const dlf::filters::FieldInput>& input, const dlf::Progress& progress);

  /**
   * The mean anisotropy of the field last given to ApplyThreshold, in the units of its q.
   */
  double GetMeanAnisotropy();
#endif

private:
  std::vector<double> KeepNear, RemoveNear;
};

#endif
