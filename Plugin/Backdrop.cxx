#include "Backdrop.h"

#include "Proxies.h"
#include "Styles.h"

#include <vtkPVXMLElement.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMViewProxy.h>

namespace dlf::plugin
{
namespace
{

bool covers(vtkSMProxy* representation, const Upstream& input)
{
  vtkPVXMLElement* hint = hintOf(representation);
  vtkPVXMLElement* style =
    hint ? Styles(representation).style(hint->GetAttributeOrEmpty("style")) : nullptr;
  Upstream above(Upstream(representation).source);
  while (above.source && !(above == input))
  {
    above = Upstream(above.source);
  }
  return style && style->GetAttribute("coversInput") && above.source;
}

void showPlain(const Upstream& input, vtkSMViewProxy* view)
{
  const vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
  for (vtkSMProxy* other : representationsIn(view))
  {
    if (covers(other, input))
    {
      controller->Hide(other, view);
    }
  }
  auto* surface = vtkSMPVRepresentationProxy::SafeDownCast(
    controller->Show(input.source, static_cast<int>(input.port), view));
  if (!surface)
  {
    return;
  }
  vtkSMProxy* map = linked(surface, "LookupTable");
  surface->SetRepresentationType("Surface");
  surface->SetScalarColoring(nullptr, vtkDataObject::POINT);
  const Styles styles(view);
  styles.apply(styles.style("Backdrop"), surface);
  surface->UpdateVTKObjects();
  vtkNew<vtkSMTransferFunctionManager>()->HideScalarBarIfNotNeeded(map, view);
}

} // namespace

void showBackdrop(vtkSMProxy* representation)
{
  for (vtkSMViewProxy* view : viewsOf(representation))
  {
    showPlain(Upstream(Upstream(representation).source), view);
  }
}

} // namespace dlf::plugin
