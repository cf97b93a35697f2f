#include "DisplayDefaults.h"

#include "Backdrop.h"
#include "ColorMaps.h"
#include "FittedColors.h"
#include "Legends.h"
#include "Proxies.h"
#include "Styles.h"

#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMViewProxy.h>

namespace dlf::plugin
{
namespace
{

template <void (*Action)(vtkSMProxy*)>
void afterNextUpdate(vtkSMProxy* representation)
{
  vtkNew<vtkCallbackCommand> command;
  command->SetCallback(
    [](vtkObject* caller, unsigned long /*event*/, void* self, void* /*data*/)
    {
      caller->RemoveObserver(static_cast<vtkCommand*>(self));
      Action(static_cast<vtkSMProxy*>(caller));
    });
  command->SetClientData(command);
  representation->AddObserver(vtkCommand::UpdateDataEvent, command);
}

// VTK 9.2's shader for spheres and tubes reads gl_FragDepth before it sets it. With Mesa, that
// hides them behind the surface that they lie on.
void repairDepth(vtkSMProxy* representation)
{
  if (vtkSMPropertyHelper(representation, "RenderPointsAsSpheres").GetAsInt() ||
    vtkSMPropertyHelper(representation, "RenderLinesAsTubes").GetAsInt())
  {
    vtkSMPropertyHelper(representation, "UseShaderReplacements").Set(1);
    vtkSMPropertyHelper(representation, "ShaderReplacements")
      .Set(R"([{"type": "fragment", "original": "//VTK::UniformFlow::Impl", )"
           R"("replacement": "gl_FragDepth = gl_FragCoord.z; \n//VTK::UniformFlow::Impl"}])");
  }
}

void colorUnlessChosen(vtkSMProxy* representation)
{
  vtkPVXMLElement* hint = hintOf(representation);
  vtkSMPropertyHelper color(representation, "ColorArrayName");
  const char* chosen = color.GetInputArrayNameToProcess();
  if (hint && (!chosen || *chosen == '\0'))
  {
    colorBy(representation, hint);
    representation->UpdateVTKObjects();
  }
}

// Apply shows a legend for every coloured representation, and then updates the view.
void hideLegend(vtkSMProxy* proxy)
{
  auto* representation = static_cast<vtkSMPVRepresentationProxy*>(proxy);
  for (vtkSMViewProxy* view : viewsOf(representation))
  {
    if (representation->IsScalarBarVisible(view))
    {
      representation->SetScalarBarVisibility(view, false);
    }
  }
}

void nameAxes(vtkSMProxy* representation)
{
  for (vtkSMViewProxy* view : viewsOf(representation))
  {
    for (vtkPVXMLElement* title : children(hintOf(representation), "Title"))
    {
      const char* name = title->GetAttributeOrEmpty("name");
      if (view->GetProperty(name) && *vtkSMPropertyHelper(view, name).GetAsString() == '\0')
      {
        vtkSMPropertyHelper(view, name).Set(title->GetAttributeOrEmpty("text"));
        view->UpdateVTKObjects();
      }
    }
  }
}

void styleChart(vtkSMProxy* representation, vtkPVXMLElement* hint)
{
  if (!representation->GetProperty("XArrayName") ||
    !representation->GetProperty("SeriesVisibility"))
  {
    return;
  }
  const char* column = hint->GetAttribute("abscissa");
  vtkSMPropertyHelper(representation, "UseIndexForXAxis").Set(0);
  vtkSMPropertyHelper(representation, "XArrayName").Set(column);
  vtkSMPropertyHelper(representation, "SeriesVisibility").SetStatus(column, "0");
  for (vtkPVXMLElement* series : children(hint, "Series"))
  {
    std::vector<double> color = Styles(representation).colorOf(series);
    if (color.empty())
    {
      vtkSMPropertyHelper(representation, "SeriesVisibility")
        .SetStatus(series->GetAttributeOrEmpty("name"), "0");
      continue;
    }
    vtkSMPropertyHelper(representation, "SeriesColor")
      .SetStatus(series->GetAttributeOrEmpty("name"), color.data(), static_cast<int>(color.size()));
  }
  representation->UpdateVTKObjects();
  atViewEvent(representation, vtkCommand::UpdateEvent, nameAxes);
}

void styleInSpace(vtkSMProxy* representation, vtkPVXMLElement* hint)
{
  const Styles styles(representation);
  styles.apply(styles.style(hint->GetAttributeOrEmpty("style")), representation);
  styles.apply(hint, representation);
  repairDepth(representation);
  if (hint->GetAttribute("backdrop"))
  {
    atViewEvent(representation, vtkCommand::UpdateEvent, showBackdrop);
  }
  const bool isSeparate = needsSeparateMaps(representation, hint);
  vtkSMPropertyHelper(representation, "UseSeparateColorMap").Set(isSeparate ? 1 : 0);
  vtkSMPropertyHelper(representation, "ColorArrayName").SetInputArrayToProcess(0, "");
  if (hint->GetAttribute("oftenEmpty") &&
    Upstream(representation).information()->GetNumberOfPoints() == 0)
  {
    // ParaView warns if a new representation is coloured by an array without values, but not later.
    afterNextUpdate<colorUnlessChosen>(representation);
  }
  else if (isSeparate)
  {
    // Right after this, ParaView gives a coloured representation the shared map, and rescales that.
    atViewEvent(representation, vtkCommand::UpdateEvent, colorUnlessChosen);
  }
  else
  {
    colorBy(representation, hint);
  }
  if (hint->GetAttributeOrEmpty("legend") == std::string_view("0"))
  {
    afterNextUpdate<hideLegend>(representation);
  }
}

void styleRepresentation(vtkSMProxy* proxy)
{
  const bool isInSpace = vtkSMPVRepresentationProxy::SafeDownCast(proxy) != nullptr;
  if (isInSpace)
  {
    // Also for ParaView's own filters, such as Tube, which take over the map of their input.
    keepColorsFitted(proxy);
  }
  vtkPVXMLElement* hint = hintOf(proxy);
  if (!hint || proxy->GetSessionProxyManager()->GetInLoadXMLState())
  {
    return;
  }
  if (hint->GetAttribute("abscissa"))
  {
    styleChart(proxy, hint);
  }
  else if (isInSpace)
  {
    styleInSpace(proxy, hint);
  }
}

} // namespace

void installDisplayDefaults()
{
  whenRegisteredIn<styleRepresentation>("representations");
  whenRegisteredIn<styleLegend>("scalar_bars");
}

} // namespace dlf::plugin
