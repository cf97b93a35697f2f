#include "SelectedMarkers.h"

#include "Proxies.h"

#include <vtkCallbackCommand.h>
#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkNew.h>
#include <vtkPVDataInformation.h>
#include <vtkPointData.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMViewProxy.h>

#include <string_view>
#include <vector>

namespace dlf::plugin
{
namespace
{

/// Tangencies are left out. A degenerate point on a free edge counts only for its own filter.
void appendMarkers(vtkSMSourceProxy* selected, bool isOwn, std::vector<double>& coordinates)
{
  for (const auto& piece : fetchPieces(selected))
  {
    auto* data = vtkDataSet::SafeDownCast(piece);
    for (vtkIdType i = 0; data != nullptr && i < data->GetNumberOfPoints(); ++i)
    {
      vtkDataArray* onBoundary = data->GetPointData()->GetArray("IsOnBoundary");
      if ((isOwn && data->GetPointData()->HasArray("Class")) || onBoundary == nullptr ||
        onBoundary->GetComponent(i, 0) == 0)
      {
        const double* position = data->GetPoint(i);
        coordinates.insert(coordinates.end(), position, position + 3);
      }
    }
  }
}

/// Clears the selection, whose ids would soon name other markers.
void takeSelection(
  vtkSMSourceProxy* source, unsigned int port, bool isOwn, std::vector<double>& coordinates)
{
  vtkSMSourceProxy* selected = source->GetSelectionOutput(port);
  if (selected == nullptr || source->GetSelectionInput(port) == nullptr)
  {
    return;
  }
  selected->UpdatePipeline();
  vtkPVDataInformation* about = selected->GetDataInformation();
  if (about->GetArrayInformation("Partner", vtkDataObject::POINT) != nullptr)
  {
    appendMarkers(selected, isOwn, coordinates);
  }
  else if (about->GetNumberOfPoints() > 0)
  {
    const double* box = about->GetBounds();
    coordinates.insert(
      coordinates.end(), {(box[0] + box[1]) / 2, (box[2] + box[3]) / 2, (box[4] + box[5]) / 2});
  }
  source->CleanSelectionInputs(port);
}

void onButton(vtkSMProxy* filter, const void* data)
{
  vtkSMSessionProxyManager* manager = filter->GetSessionProxyManager();
  const std::string_view button = static_cast<const char*>(data);
  if ((button != "KeepSelected" && button != "RemoveSelected") || manager->GetInLoadXMLState())
  {
    return;
  }
  vtkSMPropertyHelper list(filter, button == "KeepSelected" ? "KeepNear" : "RemoveNear");
  std::vector<double> coordinates = list.GetDoubleArray();
  for (auto* source : proxiesIn<vtkSMSourceProxy>(manager, "sources"))
  {
    for (unsigned int port = 0; port < source->GetNumberOfOutputPorts(); ++port)
    {
      takeSelection(source, port, source == filter, coordinates);
    }
  }
  if (coordinates.size() == list.GetNumberOfElements())
  {
    vtkWarningWithObjectMacro(filter,
      "No degenerate point is selected. Select the markers of wedges or trisectors first, as with "
      "Select Points On.");
    return;
  }
  list.Set(coordinates.data(), static_cast<unsigned int>(coordinates.size()));
  filter->UpdateVTKObjects();
  for (auto* view : proxiesIn<vtkSMViewProxy>(manager, "views"))
  {
    view->StillRender();
  }
}

void watchButtons(vtkSMProxy* filter)
{
  if (filter->GetProperty("RemoveSelected"))
  {
    observe<onButton>(filter, vtkCommand::UpdatePropertyEvent);
  }
}

} // namespace

void installSelectionButtons()
{
  whenRegisteredIn<watchButtons>("sources");
}

} // namespace dlf::plugin
