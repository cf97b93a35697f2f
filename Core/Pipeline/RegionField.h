#pragma once

// Internal to Core; see docs/architecture.md.
//
// How Regions and Patches tell RegionTable of their field. They carry the input's arrays anyway, so
// one text in their field data is enough, and a run costs no more for it:
//
//   Local tensor on CELLS: XX="S"[0]; YY="S"[1]; XY=0.5*"S"[2]
//
// After the colon is a text of Components, with every factor. "Local" means that X and Y lie in the
// surface, so that the principal values need no axes. Where that is not enough, the port also gets
// the array GlobalTensor, and the text names that.

#include "Core/Pipeline/MeshSource.h"
#include "Core/Pipeline/Outputs.h"
#include "Core/Reading/InputField.h"

namespace dlf
{

/// The name of the text.
constexpr const char* regionFieldArray = "RegionField";

/// True if the axes may leave the surface, or may jump from one point to the next, so that their
/// components must not be blended.
bool needsGlobalTensors(const InputField& field);

/// Passes everything on, and adds the above to the port Regions or Patches.
class DescribedOutputs : public Outputs
{
public:
  /// All three must outlive it.
  DescribedOutputs(Outputs& outputs, const InputField& field, const QuadCenters& centers)
    : outputs_(outputs)
    , field_(field)
    , centers_(centers)
  {
  }

  Port& port(int number, const char* name, bool isWanted) override;
  double carriedBytes(Location where) const override;

private:
  Outputs& outputs_;
  const InputField& field_;
  const QuadCenters& centers_;
  std::unique_ptr<Port> withTensors_;
};

struct RegionField
{
  /// Its type is Tensor or Direction, or Auto if there is neither.
  ComponentLayout layout;
  bool isLocal = false;
};

/// Reads the text. If that or one of its arrays is missing, it warns, and there is no field.
RegionField regionFieldOf(
  const std::optional<std::string>& text, const Catalog& catalog, Warnings& warnings);

} // namespace dlf
