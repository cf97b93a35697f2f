#include "Proxies.h"

#include <vtkPVDataMover.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMViewProxy.h>
#include <vtkWeakPointer.h>

#include <algorithm>
#include <utility>

namespace dlf::plugin
{
namespace
{

struct WaitingAction : vtkCommand
{
  void Execute(vtkObject* view, unsigned long /*event*/, void* /*data*/) override
  {
    const vtkSmartPointer<WaitingAction> self = this;
    const auto views = representation ? viewsOf(representation) : std::vector<vtkSMViewProxy*>();
    if (std::count(views.begin(), views.end(), view) > 0)
    {
      action(std::exchange(representation, nullptr));
    }
    if (!representation)
    {
      view->RemoveObserver(this);
    }
  }

  vtkWeakPointer<vtkSMProxy> representation;
  void (*action)(vtkSMProxy*) = nullptr;
};

} // namespace

void atViewEvent(vtkSMProxy* representation, unsigned long event, void (*action)(vtkSMProxy*))
{
  const auto command = vtk::TakeSmartPointer(new WaitingAction);
  command->representation = representation;
  command->action = action;
  for (auto* view : proxiesIn<vtkSMViewProxy>(representation->GetSessionProxyManager(), "views"))
  {
    view->AddObserver(event, command);
  }
}

vtkSMProxy* linked(vtkSMProxy* proxy, const char* property)
{
  const vtkSMPropertyHelper held(proxy, property, true);
  return proxy->GetProperty(property) && held.GetNumberOfElements() > 0 ? held.GetAsProxy()
                                                                        : nullptr;
}

std::vector<vtkSMProxy*> consumersOf(vtkSMProxy* proxy)
{
  std::vector<vtkSMProxy*> result;
  for (unsigned int i = 0; i < proxy->GetNumberOfConsumers(); ++i)
  {
    // One that was deleted may stay on the list, as null.
    vtkSMProxy* part = proxy->GetConsumerProxy(i);
    if (part && std::count(result.begin(), result.end(), part->GetTrueParentProxy()) == 0)
    {
      result.push_back(part->GetTrueParentProxy());
    }
  }
  return result;
}

std::vector<vtkSMViewProxy*> viewsOf(vtkSMProxy* representation)
{
  std::vector<vtkSMViewProxy*> views;
  for (vtkSMProxy* consumer : consumersOf(representation))
  {
    if (auto* view = vtkSMViewProxy::SafeDownCast(consumer))
    {
      views.push_back(view);
    }
  }
  return views;
}

std::vector<vtkSMProxy*> representationsIn(vtkSMProxy* view)
{
  const vtkSMPropertyHelper listed(view, "Representations");
  std::vector<vtkSMProxy*> result(listed.GetNumberOfElements());
  for (unsigned int i = 0; i < result.size(); ++i)
  {
    result[i] = listed.GetAsProxy(i);
  }
  return result;
}

std::string annotationOf(vtkSMProxy* proxy, const char* key)
{
  return proxy->HasAnnotation(key) ? proxy->GetAnnotation(key) : "";
}

Upstream::Upstream(vtkSMProxy* consumer)
  : source(vtkSMSourceProxy::SafeDownCast(consumer ? linked(consumer, "Input") : nullptr))
  , port(source ? vtkSMPropertyHelper(consumer, "Input").GetOutputPort() : 0)
{
}

vtkPVDataInformation* Upstream::information() const
{
  return source ? source->GetDataInformation(port) : nullptr;
}

std::vector<vtkSmartPointer<vtkDataObject>> fetchPieces(vtkSMProxy* source)
{
  const auto mover =
    vtk::TakeSmartPointer(source->GetSessionProxyManager()->NewProxy("misc", "DataMover"));
  vtkSMPropertyHelper(mover, "Producer").Set(source);
  mover->UpdateVTKObjects();
  mover->InvokeCommand("Execute");
  auto* moved = vtkPVDataMover::SafeDownCast(mover->GetClientSideObject());
  std::vector<vtkSmartPointer<vtkDataObject>> pieces(moved->GetNumberOfDataSets());
  for (unsigned int rank = 0; rank < pieces.size(); ++rank)
  {
    pieces[rank] = moved->GetDataSetAtIndex(rank);
  }
  return pieces;
}

} // namespace dlf::plugin
