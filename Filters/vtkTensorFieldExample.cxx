#include "vtkTensorFieldExample.h"

#include "Core/Field/Examples.h"
#include "Core/Mesh/Shapes.h"
#include "Filters/Guard.h"
#include "Filters/Output/TupleArrays.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

vtkStandardNewMacro(vtkTensorFieldExample);

namespace
{

using dlf::Id;

std::pair<dlf::Soup, dlf::Example> MakeExample(vtkTensorFieldExample& source, dlf::Piece piece)
{
  const Id points = source.GetResolution();
  // The factors give each shape about as many triangles as the square.
  const auto cells = [&](double factor, Id least)
  { return std::max(least, static_cast<Id>(std::lround(factor * (points - 1)))); };
  switch (source.GetExample())
  {
    case vtkTensorFieldExample::KIRSCH_PLATE:
      return {dlf::plateWithHole(1, 5, cells(2, 8), piece),
        dlf::kirschStress(1, source.GetTension()[0], source.GetTension()[1])};
    case vtkTensorFieldExample::ELLIPSOID:
    {
      const dlf::Vec3 radii(source.GetRadii());
      if (!radii.allFinite() || radii.minCoeff() <= 0)
      {
        throw dlf::InputError("An ellipsoid needs three positive Radii.");
      }
      return {dlf::ellipsoid(radii, cells(0.316, 1), piece), dlf::ellipsoidCurvature(radii)};
    }
    case vtkTensorFieldExample::TORUS:
      return {
        dlf::torus(1, 0.4, cells(1.6, 3), cells(0.625, 3), piece), dlf::torusCurvature(1, 0.4)};
    default:
      return {source.GetJitter() ? dlf::irregularGrid(points, source.GetSeed(), piece)
                                 : dlf::squareGrid(points, piece),
        dlf::planarExample(source.GetExample() == vtkTensorFieldExample::WAVES
            ? dlf::waveDeviator
            : dlf::referenceDeviator)};
  }
}

void Write(const dlf::Soup& soup, const dlf::Samples& samples, vtkPolyData* output)
{
  using namespace dlf::filters;
  output->SetPoints(pointsOf(soup.points.size(), [&](Id i) { return soup.points[i]; }));
  output->SetPolys(uniformCells(arrayOf<vtkTypeInt32Array>(nullptr, dlf::count(soup.corners),
                                  [&](Id c) { return soup.corners[c]; }),
    3));
  output->GetPointData()->SetTensors(
    tensorsOf("Tensor", samples.size, [&](Id i) { return samples[i]; }));
}

} // namespace

vtkTensorFieldExample::vtkTensorFieldExample()
{
  this->SetNumberOfInputPorts(0);
}

void vtkTensorFieldExample::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Example: " << this->Example << "\n"
     << indent << "Resolution: " << this->Resolution << "\n"
     << indent << "Noise: " << this->Noise << "\n"
     << indent << "Jitter: " << this->Jitter << "\n"
     << indent << "Seed: " << this->Seed << "\n"
     << indent << "Tension: " << this->Tension[0] << " " << this->Tension[1] << "\n"
     << indent << "Radii: " << dlf::Vec3(this->Radii).transpose() << "\n";
}

int vtkTensorFieldExample::RequestInformation(
  vtkInformation* /*request*/, vtkInformationVector** /*inputs*/, vtkInformationVector* outputs)
{
  outputs->GetInformationObject(0)->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
  return 1;
}

int vtkTensorFieldExample::RequestData(
  vtkInformation* /*request*/, vtkInformationVector** /*inputs*/, vtkInformationVector* outputs)
{
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  vtkInformation* info = outputs->GetInformationObject(0);
  const dlf::Piece piece{
    Pipeline::GetUpdatePiece(info), std::max(1, Pipeline::GetUpdateNumberOfPieces(info))};
  this->ErrorCode = dlf::filters::runGuarded(this, outputs,
    [&](const dlf::Progress& progress)
    {
      if (piece.index < 0 || piece.index >= piece.count)
      {
        return;
      }
      const auto [soup, example] = MakeExample(*this, piece);
      progress.report(0.3);
      const dlf::Noise noise{this->Noise, static_cast<std::uint64_t>(this->Seed)};
      Write(soup, dlf::sample(example, soup.points, noise), vtkPolyData::GetData(info));
    });
  return 1;
}
